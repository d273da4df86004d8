/* The phase plane with its axes, its layers and its findings. */
#pragma once

#include "app/panes/pane.h"

#define TR_TYPE_PHASE_PANE (tr_phase_pane_get_type())
G_DECLARE_FINAL_TYPE(TrPhasePane, tr_phase_pane, TR, PHASE_PANE, TrPane)
