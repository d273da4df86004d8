/* Shows how a table was understood, lets the user correct that, and makes it the observations. */
#pragma once

#include "app/session.h"

#include <adwaita.h>

#define TR_TYPE_IMPORT_WINDOW (tr_import_window_get_type())
G_DECLARE_FINAL_TYPE(TrImportWindow, tr_import_window, TR, IMPORT_WINDOW, AdwWindow)

/* `source` says where the `text` came from. */
void tr_import_window_show(TrSession *session, const char *source, const char *text);
