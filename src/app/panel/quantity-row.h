/* A starting population or a parameter: its label, symbol, entry and slider. */
#pragma once

#include "app/state/lab.h"

#include <gtk/gtk.h>

#define TR_TYPE_QUANTITY_ROW (tr_quantity_row_get_type())
G_DECLARE_FINAL_TYPE(TrQuantityRow, tr_quantity_row, TR, QUANTITY_ROW, GtkBox)

/* The row does nothing while the document has no quantity with this id. */
GtkWidget *tr_quantity_row_new(TrDocument *document, guint id);

/* Adds `button` at the end of the row's first line. */
void tr_quantity_row_add_button(TrQuantityRow *self, GtkWidget *button);

/* Hides the row's star and its options. */
void tr_quantity_row_make_plain(TrQuantityRow *self);

/* Each row among the children of `parent` shows the value that a perturbation has put in force, if any. */
void tr_quantity_rows_show_in_force(GtkWidget *parent, TrLab *lab);
