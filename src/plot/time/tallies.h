/* The individuals' counts on the time series, in the equations' units. */
#pragma once

#include "plot/figure/figure.h"

typedef enum {
    TR_TALLIES_EQUATIONS,
    TR_TALLIES_ALL,
    TR_TALLIES_INFECTED,
    TR_TALLIES_MEDIAN,
    TR_TALLIES_BAND,
    TR_N_TALLIES_MARKS,
} TrTalliesMark;

/* Widens `range` to include the counts of `series` during `times`. */
TrRange tr_tallies_widen(const TrFigure *figure, guint series, TrRange times, gboolean is_log, TrRange range);

void tr_tallies_draw(const TrFigure *figure, cairo_t *cr, const TrPanel *panel);

/* The mark's name in a key; NULL if the results have nothing to draw with that mark. */
char *tr_tallies_name(const TrResults *results, TrTalliesMark mark);
void tr_tallies_draw_swatch(const TrTheme *theme, cairo_t *cr, guint mark, double x, double y, double width);
