/* How far the run is from the observations, the least that it has been, and the button that fits it. */
#pragma once

#include "app/state/fitter.h"

#include <gtk/gtk.h>

#define TR_TYPE_MISFIT_BAR (tr_misfit_bar_get_type())
G_DECLARE_FINAL_TYPE(TrMisfitBar, tr_misfit_bar, TR, MISFIT_BAR, GtkBox)

/* `fitter` must outlive it. It hides while there are no observations. */
void tr_misfit_bar_bind(TrMisfitBar *self, TrFitter *fitter);
