/* The numbers behind a view, as a table under the scenario's labels. */

#pragma once

#include <glib.h>

typedef struct {
    GPtrArray *headings; /* of all the columns */
    GPtrArray *names;    /* the first column, where that is text; otherwise NULL */
    GArray *values;      /* the other columns, row by row */
} TrNumbers;

/* With `has_names`, the first column is text. */
TrNumbers *tr_numbers_new(gboolean has_names);
void tr_numbers_free(TrNumbers *numbers);

void tr_numbers_add_heading(TrNumbers *numbers, const char *text);

/* Begins a row, and takes ownership of `name`. */
void tr_numbers_add_name(TrNumbers *numbers, char *name);

guint tr_numbers_count_rows(const TrNumbers *numbers);

/* Returns the text of a cell in the column of names. For any other cell, sets `value` and returns NULL. */
const char *tr_numbers_get(const TrNumbers *numbers, guint row, guint column, double *value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrNumbers, tr_numbers_free)
