/* The sweep as a picture, whose marker moves the swept sliders by pointer or keys. */
#pragma once

#include "app/state/lab.h"

#include <gtk/gtk.h>

#define TR_TYPE_SWEEP_VIEW (tr_sweep_view_get_type())
G_DECLARE_FINAL_TYPE(TrSweepView, tr_sweep_view, TR, SWEEP_VIEW, GtkWidget)

void tr_sweep_view_bind(TrSweepView *self, TrLab *lab);
