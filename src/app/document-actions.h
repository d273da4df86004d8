/* The actions on a document, which both the main window and a presentation have. */
#pragma once

#include "app/state/document.h"

#include <gtk/gtk.h>

/* Replaces the actions for any earlier document. The caller must first disconnect `window` from that
 * document. */
void tr_document_actions_attach(GtkApplicationWindow *window, TrDocument *document);

void tr_action_enable(gpointer window, const char *name, gboolean enabled);
