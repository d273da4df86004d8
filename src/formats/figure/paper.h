/* A white page in one of the image formats, drawn on and then turned into a file's bytes. */
#pragma once

#include "plot/canvas/theme.h"

typedef enum {
    TR_IMAGE_PNG,
    TR_IMAGE_SVG,
    TR_IMAGE_PDF,
} TrImageFormat;

/* The unit is a pixel, or in a PDF a point. */
typedef struct {
    int width;
    int height;
} TrSize;

typedef struct {
    cairo_t *cr;
    TrImageFormat format;
    GByteArray *bytes;
    GString *texts; /* of an SVG */
} TrPaper;

/* One unit of `cr` covers `scale` pixels. `title` may be NULL. */
TrPaper tr_paper_begin(TrImageFormat format, TrSize size, int scale, const char *title);
GBytes *tr_paper_finish(TrPaper *paper, GError **error);

/* Black on white, whatever the desktop's style. */
TrTheme tr_paper_theme(double em);
