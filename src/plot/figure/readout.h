/* The box of values that follows the pointer. */
#pragma once

#include "plot/figure/figure.h"

typedef struct {
    int series; /* whose marker and label it shows; or -1 for `markup` */
    const char *markup;
    TrNumberText value;
} TrReadoutRow;

/* Draws the box beside `point`, on the side that has room. Rows that do not fit are left out. */
void tr_readout_draw(const TrFigure *figure, cairo_t *cr, TrPoint point, const TrReadoutRow *rows,
                     guint n_rows);

/* The value under `position`, with the digits that a pixel tells apart. */
TrNumberText tr_readout_value(const TrAxis *axis, double position);
