/* The text of a table cut into rows and cells, before anything is known of what they mean. */
#pragma once

#include "io/table/cell.h"

/* As a separator: any run of blanks. */
#define TR_BLANKS ' '

typedef struct {
    guint line;  /* in the text, from 1 */
    guint first; /* its first cell */
    guint width; /* with any empty cells at its end */
    gboolean is_comment;
    const char *text; /* where it starts */
} TrSheetRow;

typedef struct {
    char separator;
    GArray *rows;     /* TrSheetRow; none is empty */
    GPtrArray *texts; /* by cell, without quotes and outer blanks */
    GArray *cells;    /* TrCell */
    GStringChunk *strings;
} TrSheet;

/* A `separator` of 0 is detected from the text. `text` must outlive the sheet. */
TrSheet *tr_sheet_split(const char *text, char separator, GError **error);
void tr_sheet_free(TrSheet *sheet);

static inline const TrSheetRow *tr_sheet_row(const TrSheet *sheet, guint row)
{
    return &g_array_index(sheet->rows, TrSheetRow, row);
}

/* Both return an empty cell for a column beyond the row's end. */
const char *tr_sheet_text(const TrSheet *sheet, guint row, guint column);
TrCell tr_sheet_cell(const TrSheet *sheet, guint row, guint column);

/* How many of a row's cells are of this kind. */
guint tr_sheet_count(const TrSheet *sheet, guint row, TrCellKind kind);

/* A row's width without the empty cells at its end. */
guint tr_sheet_extent(const TrSheet *sheet, guint row);

/* Whether `column` counts up by one from 0 or 1 in `rows`, which are indices. */
gboolean tr_sheet_numbers_rows(const TrSheet *sheet, const GArray *rows, guint column);

/* Puts an empty cell before a row's first. */
void tr_sheet_indent(TrSheet *sheet, guint row);

/* Splits a row again, at runs of two blanks or more, if that gives it `width` cells. This is for a header
 * whose names have blanks in them. */
void tr_sheet_realign(TrSheet *sheet, guint row, guint width);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrSheet, tr_sheet_free)
