/* The drawing and the table of any view that is a plot of the run. */

#pragma once

#include "views/view.h"

/* Draws the kind of figure that the scene's view chooses. */
void tr_run_plot_draw(const TrScene *scene, const TrTheme *theme, TrRect bounds, cairo_t *cr);

/* Lists every series at `n_samples` evenly spaced times, and also just before and just after each pulse. */
TrNumbers *tr_run_plot_tabulate(const TrScene *scene, guint n_samples, TrInterrupt interrupt);
