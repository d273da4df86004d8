/* The two-point estimate with its working. It stays open beside the main window, so that the user can pick
 * pairs from the plots. */
#pragma once

#include "app/state/fitter.h"

#include <adwaita.h>

#define TR_TYPE_TWO_POINT_WINDOW (tr_two_point_window_get_type())
G_DECLARE_FINAL_TYPE(TrTwoPointWindow, tr_two_point_window, TR, TWO_POINT_WINDOW, AdwWindow)

/* Shows `parent`'s two-point window, creating it if necessary. It is destroyed with `parent`. */
void tr_two_point_window_show(GtkWindow *parent, TrFitter *fitter);
