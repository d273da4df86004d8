/* One open scenario and all that goes on around it: its document, lab and fitter, its running tasks, and its
 * messages. Dialogs and tasks talk to this. Of the window they know only that it is the parent of their
 * dialogs.
 *
 * Signals, for the window: "message" (text, details); "idle" when the last task has ended; "imported" when
 * observations have been; "model-begun" when a blank model is open; "open-elsewhere" (GFile) for a file that
 * needs a window of its own. */

#pragma once

#include "app/state/fitter.h"

#include <gtk/gtk.h>

#define TR_TYPE_SESSION (tr_session_get_type())
G_DECLARE_FINAL_TYPE(TrSession, tr_session, TR, SESSION, GObject)

/* On the default example. The window must hold the session, and not the other way round. */
TrSession *tr_session_new(GtkWindow *window);

/* NULL for a window that has none, such as a presentation. */
TrSession *tr_session_find(GtkWindow *window);

GtkWindow *tr_session_get_window(TrSession *self);
TrDocument *tr_session_get_document(TrSession *self);
TrLab *tr_session_get_lab(TrSession *self);
TrFitter *tr_session_get_fitter(TrSession *self);

/* A task is a file being chosen, read or written. It keeps the session and its window alive. While there is
 * one, no other is begun, and closing waits. */
void tr_session_begin_task(TrSession *self);
void tr_session_end_task(TrSession *self);
gboolean tr_session_is_busy(TrSession *self);

/* A passing message. With `details` it stays longer, and has a button that shows them. */
void tr_session_say(TrSession *self, const char *message, const char *details);

/* Each emits its signal. */
void tr_session_note_import(TrSession *self);
void tr_session_note_model_begun(TrSession *self);
void tr_session_open_elsewhere(TrSession *self, GFile *file);

/* The scenario as it is now, at the playhead, with those of the lab's results that are whole and up to date.
 * Clear it with tr_scene_clear(). */
TrScene tr_session_dup_scene(TrSession *self, const TrView *view);
