/* A starting population or a parameter: its label, symbol, entry and slider. */
#pragma once

#include "app/state/document.h"

#include <gtk/gtk.h>

#define TR_TYPE_QUANTITY_ROW (tr_quantity_row_get_type())
G_DECLARE_FINAL_TYPE(TrQuantityRow, tr_quantity_row, TR, QUANTITY_ROW, GtkBox)

/* It does nothing while the document has no quantity with this id. */
GtkWidget *tr_quantity_row_new(TrDocument *document, guint id);

/* At the end of its first line. */
void tr_quantity_row_add_button(TrQuantityRow *self, GtkWidget *button);

/* Shows the value that it has in `in_force`, if a perturbation has made that another. */
void tr_quantity_row_show_in_force(TrQuantityRow *self, const TrScenario *in_force);
