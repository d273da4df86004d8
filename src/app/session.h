/* One open scenario with its document, lab and fitter, its running tasks, and its messages. Dialogs and tasks
 * take a session, and use its window only as the parent of their dialogs.
 *
 * Signals, for the window: "message" (text, details); "idle" when the last task has ended; "imported" when
 * observations have been imported; "model-begun" when a blank model has been opened; "open-elsewhere" (GFile)
 * for a file that needs a window of its own. */

#pragma once

#include "app/state/fitter.h"

#include <gtk/gtk.h>

#define TR_TYPE_SESSION (tr_session_get_type())
G_DECLARE_FINAL_TYPE(TrSession, tr_session, TR, SESSION, GObject)

/* Starts with the default example. The window owns the session, which keeps no reference to the window. */
TrSession *tr_session_new(GtkWindow *window);

/* Returns NULL for a window without a session, such as a presentation. */
TrSession *tr_session_find(GtkWindow *window);

GtkWindow *tr_session_get_window(TrSession *self);
TrDocument *tr_session_get_document(TrSession *self);
TrLab *tr_session_get_lab(TrSession *self);
TrFitter *tr_session_get_fitter(TrSession *self);

/* A task is a file being chosen, read or written. It keeps the session and its window alive. While a task
 * runs, the user cannot begin another, and closing the window waits for it. */
void tr_session_begin_task(TrSession *self);
void tr_session_end_task(TrSession *self);
gboolean tr_session_is_busy(TrSession *self);

/* Shows a brief message. With `details` the message stays longer, and has a button that shows them. */
void tr_session_say(TrSession *self, const char *message, const char *details);

/* These emit "imported", "model-begun" and "open-elsewhere". */
void tr_session_note_import(TrSession *self);
void tr_session_note_model_begun(TrSession *self);
void tr_session_open_elsewhere(TrSession *self, GFile *file);

/* The scenario as it is now, at the playhead, with those of the lab's results that are whole and up to date.
 * Clear it with tr_scene_clear(). */
TrScene tr_session_dup_scene(TrSession *self, const TrView *view);
