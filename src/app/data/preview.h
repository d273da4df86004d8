/* The first rows of a table as they were read, with each column's role above it. */
#pragma once

#include "io/table/table.h"
#include "model/scenario.h"

#include <gtk/gtk.h>

/* `columns` are by species, as for tr_import_apply(). The first row with a bad cell is shown too. */
GtkWidget *tr_preview_new(const TrTable *table, const TrScenario *scenario, const int *columns);
