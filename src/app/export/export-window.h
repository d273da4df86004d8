/* Chooses what to export, and shows it as it will be. */
#pragma once

#include "app/export/order.h"
#include "app/window.h"

#define TR_TYPE_EXPORT_WINDOW (tr_export_window_get_type())
G_DECLARE_FINAL_TYPE(TrExportWindow, tr_export_window, TR, EXPORT_WINDOW, AdwWindow)

void tr_export_window_show(TrWindow *window, TrProduct product);
