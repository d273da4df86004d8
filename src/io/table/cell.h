/* One cell of a table, as people write numbers and their absence. */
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
    /* Of a number: its value if the decimal mark is a point, and if it is a comma. Either is NAN if the cell
     * cannot be read so. */
    double with_point;
    double with_comma;
} TrCell;

/* `text` must have no blanks around it. */
TrCell tr_cell_read(const char *text);
