/* Shows the individuals of a lab's census at its playhead. */
#pragma once

#include "app/state/lab.h"

#include <gtk/gtk.h>

#define TR_TYPE_ARENA_VIEW (tr_arena_view_get_type())
G_DECLARE_FINAL_TYPE(TrArenaView, tr_arena_view, TR, ARENA_VIEW, GtkWidget)

void tr_arena_view_bind(TrArenaView *self, TrLab *lab);
