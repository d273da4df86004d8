/* A food web as a table of the species' effects on each other. */

#pragma once

#include "analysis/web/web.h"
#include "plot/canvas/pen.h"

/* Two species, or one twice. In the matrix, the row and the column. */
typedef struct {
    int a; /* -1 for none */
    int b;
} TrPair;

#define TR_NO_PAIR ((TrPair){-1, -1})

typedef struct {
    const TrWeb *web;
    const TrTheme *theme;
    TrRect bounds;
    TrRect grid; /* from tr_matrix_lay_out() */
} TrMatrix;

/* Where the cells go within `area`, leaving room for the headings. */
TrRect tr_matrix_lay_out(const TrWeb *web, const TrTheme *theme, TrRect area);

void tr_matrix_draw(const TrMatrix *matrix, cairo_t *cr, const TrWebMoment *moment, TrPair selected);
