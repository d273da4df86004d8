/* Interprets a table of counts as people save or paste it: its header, its times and its decimal mark. */
#pragma once

#include "io/table/sheet.h"

/* The user's choices. Whatever is not chosen is detected. */
typedef struct {
    char separator; /* or 0 */
    char decimal;   /* or 0 */
    int time;       /* its column, or -1 */
} TrTableOptions;

#define TR_TABLE_AUTO ((TrTableOptions){0, 0, -1})

typedef struct {
    char *name;          /* from the header, or "Column 2" */
    guint time;          /* the column that holds its times; a column of times names itself */
    gboolean is_numeric; /* and not one of names, remarks or row numbers */
    gboolean is_named;
} TrColumn;

typedef struct {
    char *text;
    TrSheet *sheet;
    GArray *rows; /* of data, as indices into the sheet's */
    gboolean has_header;
    guint n_columns;
    TrColumn *columns;
    guint time;            /* the first column of times */
    char decimal;          /* 0 if the numbers do not agree on one mark, or are ambiguous */
    const char *ambiguous; /* a cell such as 1.000 that can be read in two ways, or NULL */
} TrTable;

/* Converts a file's bytes to UTF-8. A workbook is refused with advice. */
char *tr_table_decode(GBytes *bytes, GError **error);

/* Fails only if there is no table at all. Bad and ambiguous cells are reported by tr_table_extract(). */
TrTable *tr_table_read(const char *text, TrTableOptions options, GError **error);
void tr_table_free(TrTable *table);

/* What the user should check, as a sentence; or NULL. */
char *tr_table_doubt(const TrTable *table);

const char *tr_table_text(const TrTable *table, guint row, guint column);

/* The row's line in the text, which is also its row number in a spreadsheet. */
guint tr_table_line(const TrTable *table, guint row);

/* Sets `value` to NAN if the cell is missing or is not a number. Returns FALSE only if it is not a number. */
gboolean tr_table_value(const TrTable *table, guint row, guint column, double *value);

/* Whether the column holds counts, and not times or text. */
gboolean tr_table_has_values(const TrTable *table, guint column);

/* The column called `name`, or with that number from 1; or -1. */
int tr_table_find(const TrTable *table, const char *name);

/* Returns rows of doubles, sorted by time: the time, and then each of `columns`. A cell that is not a number
 * is an error, unless `leave_out` is set. */
GBytes *tr_table_extract(const TrTable *table, const guint *columns, guint count, gboolean leave_out,
                         GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrTable, tr_table_free)
