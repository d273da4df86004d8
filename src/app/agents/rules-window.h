/* Edits the individuals' rules. It stays open beside the main window, which shows each change at once. */
#pragma once

#include "app/state/document.h"

#include <adwaita.h>

#define TR_TYPE_RULES_WINDOW (tr_rules_window_get_type())
G_DECLARE_FINAL_TYPE(TrRulesWindow, tr_rules_window, TR, RULES_WINDOW, AdwWindow)

/* If `parent` already has a rules window, that one is raised. */
void tr_rules_window_show(GtkWindow *parent, TrDocument *document);
