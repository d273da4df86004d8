/* Figures as files: titled, with a key, on white. */
#pragma once

#include "plot/figure.h"
#include "plot/web-figure.h"

typedef enum {
    TR_IMAGE_PNG,
    TR_IMAGE_SVG,
    TR_IMAGE_PDF,
} TrImageFormat;

/* The file extensions by TrImageFormat, ending in NULL. */
extern const char *const tr_image_format_names[];

/* Draws `figure`, of which only the fields before `theme` need be set, fitted to its run. */
GBytes *tr_export_figure(TrFigure *figure, TrImageFormat format, GError **error);

/* At the end of its run. */
GBytes *tr_export_web(const TrWeb *web, gboolean as_matrix, TrImageFormat format, GError **error);
