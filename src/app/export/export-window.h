/* Lets the user choose what to export, and previews it. The window has a tab for each family of formats. */

#pragma once

#include "app/session.h"
#include "formats/format.h"

#include <adwaita.h>

#define TR_TYPE_EXPORT_WINDOW (tr_export_window_get_type())
G_DECLARE_FINAL_TYPE(TrExportWindow, tr_export_window, TR, EXPORT_WINDOW, AdwWindow)

/* Returns the scene of `view` as it is on the screen. The caller clears it with tr_scene_clear(). */
typedef TrScene (*TrSceneFunc)(gpointer data, const TrView *view);

/* `family` and `view` are selected at first. */
void tr_export_window_show(TrSession *session, const TrFormatFamily *family, const TrView *view,
                           TrSceneFunc dup_scene, gpointer data);
