/* Edits a table of counts, showing a few rows at a time however long it is. Typing in the blank last row adds
 * a row. */
#pragma once

#include "app/state/document.h"

#include <gtk/gtk.h>

#define TR_TYPE_COUNTS_GRID (tr_counts_grid_get_type())
G_DECLARE_FINAL_TYPE(TrCountsGrid, tr_counts_grid, TR, COUNTS_GRID, GtkBox)

/* Binds the grid to the scenario's observations, or with `is_pairs` to its pairs. `document` must outlive the
 * grid. */
void tr_counts_grid_bind(TrCountsGrid *self, TrDocument *document, gboolean is_pairs);
