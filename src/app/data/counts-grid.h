/* Edits a table of counts, a few rows at a time however long it is. A blank row at its end takes a new one.
 */
#pragma once

#include "app/state/document.h"

#include <gtk/gtk.h>

#define TR_TYPE_COUNTS_GRID (tr_counts_grid_get_type())
G_DECLARE_FINAL_TYPE(TrCountsGrid, tr_counts_grid, TR, COUNTS_GRID, GtkBox)

/* To the scenario's observations, or to its pairs. `document` must outlive it. */
void tr_counts_grid_bind(TrCountsGrid *self, TrDocument *document, gboolean is_pairs);
