/* Finds where a sheet's data begin, which row names the columns, and what those names stand for. */
#pragma once

#include "io/table/sheet.h"

/* The first row of data; the number of rows if there is none. */
guint tr_heading_find_data(const TrSheet *sheet);

/* Finds the row that names `width` columns, above the data rows listed in `rows`. Returns -1 if there is
 * none. */
int tr_heading_find(TrSheet *sheet, const GArray *rows, guint width);

/* Finds a second header among the data, with other names than `header` has. Returns -1 if there is none. */
int tr_heading_find_another(const TrSheet *sheet, const GArray *rows, guint header);

/* Whether a row of text is really mistyped data, such as "day 1,8 cells". */
gboolean tr_heading_looks_like_data(const TrSheet *sheet, guint row);

/* Whether the times run along a row. */
gboolean tr_heading_is_sideways(const TrSheet *sheet);

/* A name without case, accents, blanks or a unit in brackets. */
char *tr_heading_simplify(const char *name);

/* Returns 2 for a word that means time, 1 for a unit of time, and 0 for anything else. */
int tr_heading_rank_as_time(const char *name);
