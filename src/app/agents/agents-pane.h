/* The Agents page: the arena and its buttons, or the offer to make rules. */
#pragma once

#include "app/panes/pane.h"

#define TR_TYPE_AGENTS_PANE (tr_agents_pane_get_type())
G_DECLARE_FINAL_TYPE(TrAgentsPane, tr_agents_pane, TR, AGENTS_PANE, TrPane)
