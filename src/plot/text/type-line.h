/* The pieces that a typeset formula is made of, side by side on one endless line. Heights are measured down
 * from the line's axis, on which a fraction's bar lies. */
#pragma once

#include "plot/canvas/theme.h"

typedef enum {
    TR_TYPE_TEXT,
    TR_TYPE_RULE,
    TR_TYPE_OPENING,
    TR_TYPE_CLOSING,
    TR_TYPE_RADICAL,
} TrTypeShape;

typedef struct {
    TrTypeShape shape;
    double x;
    double width;
    double top;
    double bottom;
    double size; /* as a share of the theme's */
    char *markup;
    gboolean may_break; /* before it */
} TrTypePiece;

typedef struct {
    GArray *pieces;
    double width;
    double top;
    double bottom;
} TrTypeLine;

TrTypeLine tr_type_line_new(void);
void tr_type_line_clear(TrTypeLine *line);

/* Takes the piece's markup, and widens the line if the piece reaches beyond its end. */
void tr_type_line_add(TrTypeLine *line, TrTypePiece piece);

/* The same for all of `part`, which is left cleared. Moved off the axis, it can no longer be broken. */
void tr_type_line_join(TrTypeLine *line, TrTypeLine *part, double x, double y);

/* Breaks the line to fit `width` and returns the height that takes. It is drawn too, unless `cr` is NULL. */
double tr_type_line_flow(const TrTypeLine *line, const TrTheme *theme, cairo_t *cr, double width);
