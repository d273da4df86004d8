/* The Agents page: the arena and its buttons, or the offer to make rules. */
#pragma once

#include "app/state/lab.h"

#include <gtk/gtk.h>

#define TR_TYPE_AGENTS_PANE (tr_agents_pane_get_type())
G_DECLARE_FINAL_TYPE(TrAgentsPane, tr_agents_pane, TR, AGENTS_PANE, GtkBox)

void tr_agents_pane_bind(TrAgentsPane *self, TrLab *lab);

/* For the header above the pages. */
GtkWidget *tr_agents_pane_get_tools(TrAgentsPane *self);
