/* Keeps an autosave of a window's unsaved work on the disk, and erases it once that is saved or given up. */
#pragma once

#include "app/session.h"
#include "io/scenario/autosave-folder.h"

/* The folder of all autosaves. */
char *tr_autosave_dup_parent(void);

/* For as long as the window is open. */
void tr_autosave_attach(TrSession *session);

/* Puts recovered work into the window, and takes its folder as the window's own. */
void tr_autosave_resume(TrSession *session, TrAutosaveFolder *folder, const TrUnsavedWork *work);
