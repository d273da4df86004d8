/* Keeps a draft of a window's unsaved work on the disk, and erases it once that is saved or given up. */
#pragma once

#include "app/window.h"
#include "io/drafts.h"

/* The folder of all drafts. */
char *tr_keeper_dup_parent(void);

/* For as long as the window is open. */
void tr_keeper_attach(TrWindow *window);

/* Puts recovered work into the window, and takes its folder as the window's own. */
void tr_keeper_resume(TrWindow *window, TrDraftFolder *folder, const TrWork *work);
