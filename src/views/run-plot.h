/* The drawing and the table of any view that is a plot of the run. */

#pragma once

#include "views/view.h"

/* By the view's kind of figure. */
void tr_run_plot_draw(const TrScene *scene, const TrTheme *theme, TrRect bounds, cairo_t *cr);

/* Every series at so many evenly spaced times, and also just before and just after each pulse. */
TrNumbers *tr_run_plot_tabulate(const TrScene *scene, guint n_samples, TrInterrupt interrupt);
