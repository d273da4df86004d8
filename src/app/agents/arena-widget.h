/* Shows the individuals of a lab's census at its playhead. */
#pragma once

#include "app/state/lab.h"

#include <gtk/gtk.h>

#define TR_TYPE_ARENA_WIDGET (tr_arena_widget_get_type())
G_DECLARE_FINAL_TYPE(TrArenaWidget, tr_arena_widget, TR, ARENA_WIDGET, GtkWidget)

void tr_arena_widget_bind(TrArenaWidget *self, TrLab *lab);
