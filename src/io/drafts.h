/* Unsaved work on disk. Each draft is a folder, locked for as long as a program is using it, so that one
 * which can be locked was left by a crash. */
#pragma once

#include "model/scenario.h"

#include <gio/gio.h>

typedef struct {
    TrScenario *scenario;
    GFile *file;   /* that it was opened from, or NULL */
    char *version; /* of that file, or NULL */
} TrWork;

void tr_work_clear(TrWork *work);

typedef struct TrDraftFolder TrDraftFolder;

/* Nothing is on the disk until the first write. */
TrDraftFolder *tr_draft_folder_new(const char *parent);

/* Leaves what is on the disk. */
void tr_draft_folder_free(TrDraftFolder *folder);

/* After a failure, the draft before is whole. */
gboolean tr_draft_folder_write(TrDraftFolder *folder, const TrWork *work, GError **error);
gboolean tr_draft_folder_read(const TrDraftFolder *folder, TrWork *work, GError **error);
void tr_draft_folder_erase(TrDraftFolder *folder);

/* The TrDraftFolder that no running program has, oldest first, and now locked. */
GPtrArray *tr_draft_folder_list_abandoned(const char *parent);
