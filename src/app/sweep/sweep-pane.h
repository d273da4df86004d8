/* The sweep, under the choosers of its axes. */

#pragma once

#include "app/panes/pane.h"

#define TR_TYPE_SWEEP_PANE (tr_sweep_pane_get_type())
G_DECLARE_FINAL_TYPE(TrSweepPane, tr_sweep_pane, TR, SWEEP_PANE, TrPane)
