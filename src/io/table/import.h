/* From a table's columns to a scenario's observations. */
#pragma once

#include "io/table/table.h"
#include "model/scenario.h"

/* Fills in, for each species whose entry in `columns` is -1, the one free column that has its name or label.
 * Case, accents, blanks, a unit in brackets and a plural do not matter. Returns how many species then have
 * one. */
guint tr_import_match(const TrTable *table, const TrScenario *scenario, int *columns);

/* Gives the species the columns in order, if there are just as many. */
gboolean tr_import_match_in_order(const TrTable *table, const TrScenario *scenario, int *columns);

/* Replaces the scenario's observations. `leave_out` is as for tr_table_extract(). */
gboolean tr_import_apply(const TrTable *table, const int *columns, gboolean leave_out, TrScenario *scenario,
                         GError **error);
