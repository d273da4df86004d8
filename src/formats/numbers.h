/* The numbers behind a view, as a table under the scenario's labels. */
#pragma once

#include "plot/still.h"
#include "solve/sampler.h"

typedef struct {
    GPtrArray *headings; /* of all the columns */
    GPtrArray *names;    /* the first column, where that is text; otherwise NULL */
    GArray *values;      /* the other columns, row by row */
} TrNumbers;

/* A run has so many evenly spaced rows, and one before and one after each pulse. Individuals have the rows of
 * their census. A web and its matrix are at the scene's time. NULL if interrupted. */
TrNumbers *tr_numbers_new(const TrStill *still, guint n_samples, TrInterrupt interrupt);
void tr_numbers_free(TrNumbers *numbers);

guint tr_numbers_count_rows(const TrNumbers *numbers);

/* The name in a cell, or else NULL and its `value`. */
const char *tr_numbers_get(const TrNumbers *numbers, guint row, guint column, double *value);

/* As a CSV file, with semicolons if `decimal` is a comma; or `for_pasting` into a spreadsheet, with tabs. */
GBytes *tr_numbers_write(const TrNumbers *numbers, char decimal, gboolean for_pasting);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrNumbers, tr_numbers_free)
