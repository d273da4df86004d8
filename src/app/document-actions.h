/* The commands on a document that a scenario's window and a presentation both have. */
#pragma once

#include "app/state/document.h"

#include <gtk/gtk.h>

/* They replace those for any earlier document, which must no longer signal to `window`. */
void tr_document_actions_attach(GtkApplicationWindow *window, TrDocument *document);

void tr_action_enable(gpointer window, const char *name, gboolean enabled);
