/* Writes an export on a thread, puts it in a file or on the clipboard, and tells the user how that went. */

#pragma once

#include "app/session.h"
#include "formats/formats.h"
#include "views/scene.h"

typedef struct {
    const TrFormat *format;
    TrScene scene;
    TrWriteOptions options;
} TrExport;

/* Takes the options from the user's preferences, and takes ownership of the scene. */
TrExport tr_export_new(const TrFormat *format, TrScene scene);

/* The format in which `chosen` is previewed and copied: itself if it is text, and otherwise the first of its
 * family. */
const TrFormat *tr_export_format_on_screen(const TrFormat *chosen);

/* Both take ownership of the export's scene. Saving opens a file chooser above `dialog`, and closes `dialog`
 * once a file is chosen. */
void tr_export_task_save(TrSession *session, GtkWindow *dialog, TrExport export);
void tr_export_task_copy(TrSession *session, TrExport export);
