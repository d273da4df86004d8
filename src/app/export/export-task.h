/* Writes an export on a thread, and hands it to a file or the clipboard, with a message or an error. */

#pragma once

#include "app/session.h"
#include "formats/formats.h"
#include "views/scene.h"

typedef struct {
    const TrFormat *format;
    TrScene scene;
    TrWriteOptions options;
} TrExport;

/* With the user's preferences for the rest. It takes over the scene's references. */
TrExport tr_export_new(const TrFormat *format, TrScene scene);

/* The format in which `chosen` is previewed and copied: itself if it is text, and otherwise the first of its
 * family. */
const TrFormat *tr_export_format_on_screen(const TrFormat *chosen);

/* These two take over the export's scene. This asks for the file above `dialog`, which is closed once one is
 * chosen. */
void tr_export_task_save(TrSession *session, GtkWindow *dialog, TrExport export);
void tr_export_task_copy(TrSession *session, TrExport export);
