/* Saving a window's document, with the questions that go with it. */
#pragma once

#include "app/session.h"

typedef void (*TrDoneFunc)(gboolean success, gpointer data);

/* Asks for a file first if `choose` is set or the document has none. */
void tr_saving_save(TrSession *session, gboolean choose);

/* Succeeds once the document may be given up: it is unchanged, or the user has saved or discarded it. */
void tr_saving_confirm(TrSession *session, TrDoneFunc done, gpointer data);
