#pragma once

#include "plot/figure/figure.h"

/* A small plot of how far an invariant has moved from its first value, along the run of `analysis`. */
void tr_drift_draw(const TrAnalysis *analysis, const TrTheme *theme, cairo_t *cr, TrRect bounds);

/* A derived invariant as a formula, in Pango markup. */
char *tr_drift_formula_markup(const TrAnalysis *analysis);
