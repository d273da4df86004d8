/* The commands on a session: its files, its fit and its presentation. Those on widgets are the window's own.
 */

#pragma once

#include "app/session.h"

/* Adds them to the session's window. */
void tr_actions_attach(TrSession *session);

/* Takes in a number that is still being typed, and tells whether the session is free for a task with files.
 */
gboolean tr_actions_prepare(TrSession *session);
