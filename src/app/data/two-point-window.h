/* The two-point estimate with its working. It stays open beside its window, so that pairs can be picked
 * there. */
#pragma once

#include "app/state/fitter.h"

#include <adwaita.h>

#define TR_TYPE_TWO_POINT_WINDOW (tr_two_point_window_get_type())
G_DECLARE_FINAL_TYPE(TrTwoPointWindow, tr_two_point_window, TR, TWO_POINT_WINDOW, AdwWindow)

/* Shows the one that belongs to `parent`, with which it is destroyed. */
void tr_two_point_window_show(GtkWindow *parent, TrFitter *fitter);
