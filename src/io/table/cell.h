/* Reads one cell of a table, in the many ways that people write numbers and missing values. */
#pragma once

#include <glib.h>

typedef enum {
    TR_CELL_EMPTY,
    TR_CELL_MISSING, /* NA and its like */
    TR_CELL_NUMBER,
    TR_CELL_TEXT,
} TrCellKind;

typedef struct {
    TrCellKind kind;
    /* A number's value if the decimal mark is a point, and its value if the mark is a comma. Either is NAN if
     * the cell cannot be read that way. */
    double with_point;
    double with_comma;
} TrCell;

/* `text` must have no blanks around it. */
TrCell tr_cell_read(const char *text);
