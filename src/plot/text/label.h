/* One line of text in a figure. */
#pragma once

#include "plot/canvas/theme.h"

typedef struct {
    const char *markup; /* Pango's; users' text must be escaped */
    double size;        /* as a share of the theme's; 0 means 1 */
    double max_width;   /* beyond which it ends in an ellipsis; 0 means none */
    double align;       /* 0 starts it at x, 1 ends it there; it is always centred on y */
    double strength;    /* of the ink; 0 means 1 */
    double angle;       /* clockwise, in radians */
    gboolean halo;      /* a rim of paper, for text over curves */
} TrLabel;

double tr_label_width(TrLabel label, const TrTheme *theme);

/* Returns the width. */
double tr_label_draw(TrLabel label, const TrTheme *theme, cairo_t *cr, double x, double y);

/* Wraps plain `text` into lines of markup, using the `size` and `max_width` of `label`. */
GStrv tr_label_wrap(const char *text, TrLabel label, const TrTheme *theme);
