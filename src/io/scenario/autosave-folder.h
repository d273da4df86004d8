/* Unsaved work on disk. Each autosave is a folder, locked for as long as a program is using it, so that one
 * which can be locked was left by a crash. */
#pragma once

#include "model/scenario.h"

#include <gio/gio.h>

typedef struct {
    const TrScenario *scenario;
    GFile *file;   /* that it was opened from, or NULL */
    char *version; /* of that file, or NULL */
} TrUnsavedWork;

void tr_unsaved_work_clear(TrUnsavedWork *work);

typedef struct TrAutosaveFolder TrAutosaveFolder;

/* Nothing is on the disk until the first write. */
TrAutosaveFolder *tr_autosave_folder_new(const char *parent);

/* Leaves what is on the disk. */
void tr_autosave_folder_free(TrAutosaveFolder *folder);

/* After a failure, the autosave before is whole. */
gboolean tr_autosave_folder_write(TrAutosaveFolder *folder, const TrUnsavedWork *work, GError **error);
gboolean tr_autosave_folder_read(const TrAutosaveFolder *folder, TrUnsavedWork *work, GError **error);
void tr_autosave_folder_erase(TrAutosaveFolder *folder);

/* The TrAutosaveFolder that no running program has, oldest first, and now locked. */
GPtrArray *tr_autosave_folder_list_abandoned(const char *parent);
