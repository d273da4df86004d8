/* How the runs that are pinned for comparison look. */
#pragma once

#include "plot/figure/figure.h"

/* Those of the figure's pinned runs that its view still has, and after them its candidate if it has one. */
guint tr_pinned_count(const TrFigure *figure);
const TrRun *tr_pinned_run(const TrFigure *figure, guint pin);

/* Where pinned run `pin` keeps the figure's `series`, or -1 if it has none of that name. */
int tr_pinned_series(const TrFigure *figure, guint pin, guint series);

/* The values that the pinned runs give `series` during `times`, added to `range`. One that blew up is left
 * out. */
TrRange tr_pinned_widen(const TrFigure *figure, guint series, TrRange times, gboolean is_log, TrRange range);

/* Each pin has dashes of its own length. */
TrStroke tr_pinned_stroke(const TrTheme *theme, guint pin, TrColor color);

void tr_pinned_draw_swatch(const TrTheme *theme, cairo_t *cr, guint pin, double x, double y, double width);
