/* A food web as a table of the species' effects on each other. */
#pragma once

#include "plot/web/web-figure.h"

/* Where the cells go within `area`, leaving room for the headings. */
TrRect tr_matrix_lay_out(const TrWeb *web, const TrTheme *theme, TrRect area);

void tr_matrix_draw(const TrWebFigure *figure, cairo_t *cr, const TrWebMoment *moment, TrPair selected);
