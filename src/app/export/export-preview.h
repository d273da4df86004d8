/* An export as it will be: its picture, its table or its text, made on a thread of its own.
 *
 * Signal: "made" (failure) after each; `failure` is NULL unless the export cannot be made. */

#pragma once

#include "app/export/export-task.h"

#include <adwaita.h>

#define TR_TYPE_EXPORT_PREVIEW (tr_export_preview_get_type())
G_DECLARE_FINAL_TYPE(TrExportPreview, tr_export_preview, TR, EXPORT_PREVIEW, AdwBin)

GtkWidget *tr_export_preview_new(const TrFormatFamily *family);

/* It takes over the export's scene. */
void tr_export_preview_show(TrExportPreview *self, TrExport export);
