/* Finds where a sheet's data begin, which row names the columns, and what those names stand for. */
#pragma once

#include "io/table/sheet.h"

/* The first row of data; the number of rows if there is none. */
guint tr_heading_find_data(const TrSheet *sheet);

/* The row above `rows`, which are those of data, that names `width` columns; or -1. */
int tr_heading_find(TrSheet *sheet, const GArray *rows, guint width);

/* A row among the data that names the columns otherwise than `header` does, or -1. */
int tr_heading_find_another(const TrSheet *sheet, const GArray *rows, guint header);

/* Whether a row of words is one of data with slips in it, such as "day 1,8 cells". */
gboolean tr_heading_looks_like_data(const TrSheet *sheet, guint row);

/* Whether the times run along a row. */
gboolean tr_heading_is_sideways(const TrSheet *sheet);

/* A name without case, accents, blanks or a unit in brackets. */
char *tr_heading_simplify(const char *name);

/* 2 for a word for time itself, 1 for a unit of it, and 0 for anything else. */
int tr_heading_rank_as_time(const char *name);
