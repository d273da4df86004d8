/* A session's window: its widgets, and the commands on them. */
#pragma once

#include "app/session.h"

#include <adwaita.h>

#define TR_TYPE_WINDOW (tr_window_get_type())
G_DECLARE_FINAL_TYPE(TrWindow, tr_window, TR, WINDOW, AdwApplicationWindow)

/* A window on the default example, or on `file` if that is given and can be read. It is shown at once. */
TrWindow *tr_window_open(GtkApplication *application, GFile *file);

/* The same, not yet shown. */
TrWindow *tr_window_new(GtkApplication *application, GFile *file);

TrSession *tr_window_get_session(TrWindow *self);
