/* A food web as a diagram or as a matrix, drawn the same way on screen and in exports.
 *
 * Fill in the first fields, call tr_web_figure_lay_out(), then draw it at any time. */
#pragma once

#include "plot/web/matrix.h"
#include "plot/web/web-layout.h"

typedef struct {
    const TrWeb *web;
    gboolean as_matrix;
    TrTheme theme;
    TrRect bounds;

    TrWebLayout layout; /* of the diagram */
    TrRect grid;        /* of the matrix */
} TrWebFigure;

void tr_web_figure_lay_out(TrWebFigure *figure);

/* `time` is NAN for the run's end. */
void tr_web_figure_draw(const TrWebFigure *figure, cairo_t *cr, double time, TrPair selected);

/* The species, link or cell at `point`, or TR_NO_PAIR. */
TrPair tr_web_figure_pick(const TrWebFigure *figure, TrPoint point);
