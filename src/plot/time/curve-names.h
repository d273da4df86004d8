/* Each curve's name beside its end, for a theme that has no key. */
#pragma once

#include "plot/figure/figure.h"

/* The room that the names need to the right of the frame; 0 if the figure shows no names. */
double tr_curve_names_measure(const TrFigure *figure);

/* The names follow the playhead. */
void tr_curve_names_draw(const TrFigure *figure, cairo_t *cr);
