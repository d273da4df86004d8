/* Chooses what to export, and shows it as it will be. It has a tab for each family of formats. */

#pragma once

#include "app/session.h"
#include "formats/format.h"

#include <adwaita.h>

#define TR_TYPE_EXPORT_WINDOW (tr_export_window_get_type())
G_DECLARE_FINAL_TYPE(TrExportWindow, tr_export_window, TR, EXPORT_WINDOW, AdwWindow)

/* A view as it is on the screen, with references of its own. */
typedef TrScene (*TrSceneFunc)(gpointer data, const TrView *view);

/* It opens on `family` and `view`. */
void tr_export_window_show(TrSession *session, const TrFormatFamily *family, const TrView *view,
                           TrSceneFunc dup_scene, gpointer data);
