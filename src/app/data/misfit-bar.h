/* Shows the run's misfit to the observations, the least misfit so far, and the Fit button. */
#pragma once

#include "app/state/fitter.h"

#include <gtk/gtk.h>

#define TR_TYPE_MISFIT_BAR (tr_misfit_bar_get_type())
G_DECLARE_FINAL_TYPE(TrMisfitBar, tr_misfit_bar, TR, MISFIT_BAR, GtkBox)

/* `fitter` must outlive the bar. The bar is hidden while there are no observations. */
void tr_misfit_bar_bind(TrMisfitBar *self, TrFitter *fitter);
