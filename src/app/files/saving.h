/* Saves a session's document, and asks the questions that go with saving. */
#pragma once

#include "app/session.h"

typedef void (*TrDoneFunc)(gboolean success, gpointer data);

/* Asks for a file first if `choose` is set or the document has none. */
void tr_saving_save(TrSession *session, gboolean choose);

/* Asks about unsaved changes. `done` gets TRUE if there are none, or the user has saved or discarded them. */
void tr_saving_confirm(TrSession *session, TrDoneFunc done, gpointer data);
