/* Edits the individuals' rules, beside the main window, which follows. */
#pragma once

#include "app/state/document.h"

#include <adwaita.h>

#define TR_TYPE_RULES_WINDOW (tr_rules_window_get_type())
G_DECLARE_FINAL_TYPE(TrRulesWindow, tr_rules_window, TR, RULES_WINDOW, AdwWindow)

/* Or raises the one that `parent` has. */
void tr_rules_window_show(GtkWindow *parent, TrDocument *document);
