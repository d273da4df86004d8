/* From a table's columns to a scenario's observations. */
#pragma once

#include "io/table/table.h"
#include "model/scenario.h"

/* For each species whose entry in `columns` is -1, looks for the one unused column with its name or label.
 * Case, accents, blanks, a unit in brackets and a plural do not matter. Returns how many species then have a
 * column. */
guint tr_import_match(const TrTable *table, const TrScenario *scenario, int *columns);

/* Assigns the columns of counts to the species in order. Returns FALSE unless there is exactly one for
 * each. */
gboolean tr_import_match_in_order(const TrTable *table, const TrScenario *scenario, int *columns);

/* Replaces the scenario's observations. `leave_out` is as for tr_table_extract(). */
gboolean tr_import_apply(const TrTable *table, const int *columns, gboolean leave_out, TrScenario *scenario,
                         GError **error);
