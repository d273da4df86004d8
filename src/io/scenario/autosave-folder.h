/* Unsaved work on disk. Each autosave is a folder that its program keeps locked, so an unlocked folder was
 * left by a crash. */
#pragma once

#include "model/scenario.h"

#include <gio/gio.h>

typedef struct {
    const TrScenario *scenario;
    GFile *file;   /* that the scenario was opened from, or NULL */
    char *version; /* of that file, or NULL */
} TrUnsavedWork;

void tr_unsaved_work_clear(TrUnsavedWork *work);

typedef struct TrAutosaveFolder TrAutosaveFolder;

/* Nothing is on the disk until the first write. */
TrAutosaveFolder *tr_autosave_folder_new(const char *parent);

/* Unlocks the folder, and leaves its files on the disk. */
void tr_autosave_folder_free(TrAutosaveFolder *folder);

/* If this fails, the previous autosave is still whole. */
gboolean tr_autosave_folder_write(TrAutosaveFolder *folder, const TrUnsavedWork *work, GError **error);
gboolean tr_autosave_folder_read(const TrAutosaveFolder *folder, TrUnsavedWork *work, GError **error);
void tr_autosave_folder_erase(TrAutosaveFolder *folder);

/* Locks and returns each TrAutosaveFolder that no running program is using, oldest first. */
GPtrArray *tr_autosave_folder_list_abandoned(const char *parent);
