/* A session's window: its widgets, and the actions on them. */
#pragma once

#include "app/session.h"

#include <adwaita.h>

#define TR_TYPE_WINDOW (tr_window_get_type())
G_DECLARE_FINAL_TYPE(TrWindow, tr_window, TR, WINDOW, AdwApplicationWindow)

/* Opens and shows a window on `file`, or on the default example if `file` is NULL or cannot be read. */
TrWindow *tr_window_open(GtkApplication *application, GFile *file);

/* As tr_window_open(), but does not show the window. */
TrWindow *tr_window_new(GtkApplication *application, GFile *file);

TrSession *tr_window_get_session(TrWindow *self);
