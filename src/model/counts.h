/* Tables of species' values over time: the observations, and the pairs of the two-point estimate. */
#pragma once

#include "model/scenario.h"

guint tr_counts_n_rows(const TrCounts *counts);

/* The time, and then a value or NAN for each column. */
const double *tr_counts_row(const TrCounts *counts, guint row);

/* The index in a row of the values of the species `name`, or 0 if it has none. */
guint tr_counts_find(const TrCounts *counts, const char *name);

/* Every species of `scenario` in a row; NAN for one without a value. */
void tr_counts_read_state(const TrCounts *counts, const TrScenario *scenario, guint row, double *state);

/* Makes it a table of `names`, which end in NULL, with the rows in `cells`. Either may be NULL, for none. */
void tr_counts_replace(TrCounts *counts, const char *const *names, GBytes *cells);

/* Sets the value of the species `name`, or the time for NULL. The row after the last is added. */
void tr_counts_set(TrCounts *counts, guint row, const char *name, double value);

void tr_counts_remove_row(TrCounts *counts, guint row);
void tr_counts_remove_column(TrCounts *counts, const char *name);

/* Checks the table's size and columns. `key` names the table in a message. */
gboolean tr_counts_check(const TrCounts *counts, const TrScenario *scenario, const char *key, GError **error);

/* Lengthens the run to cover the observations. If they begin before it or wholly after it, as calendar years
 * do, their times become the run's, and the result is a note that says so; otherwise it is NULL. */
char *tr_counts_cover(TrScenario *scenario);
