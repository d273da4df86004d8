/* A figure's key, drawn. In the window it is made of widgets. */
#pragma once

#include "plot/figure/figure.h"

/* From the top of `room`, in as many lines as it needs and `room` has. Returns their height. */
double tr_key_draw(const TrFigure *figure, cairo_t *cr, TrRect room);

/* An array of TrKeyEntry that owns its texts. */
GArray *tr_figure_key(const TrFigure *figure);
