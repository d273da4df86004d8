/* A bifurcation diagram or an outcome map, with its key below it. */
#pragma once

#include "plot/figure/figure.h"
#include "sweep/sweep.h"

/* Fill in the first three fields, and the theme and bounds of `axes`. */
typedef struct {
    const TrSweep *sweep;
    guint species; /* that a diagram shows */
    TrFigure axes; /* it has no run */

    GArray *verdicts;
    double key_height;
} TrSweepFigure;

void tr_sweep_figure_lay_out(TrSweepFigure *figure);
void tr_sweep_figure_clear(TrSweepFigure *figure);

/* All but the marker. */
void tr_sweep_figure_draw(const TrSweepFigure *figure, cairo_t *cr);

/* At the sliders' values in `scenario`, which may be a later edit's. */
void tr_sweep_figure_draw_marker(const TrSweepFigure *figure, const TrScenario *scenario, cairo_t *cr);

/* The rest is for the two kinds. */

/* An entry of the key. */
typedef struct {
    char *markup;
    void (*draw_swatch)(const TrSweepFigure *figure, cairo_t *cr, guint id, TrRect box);
    guint id;
    gboolean is_sentence; /* it has lines of its own */
} TrSweepEntry;

/* Takes `text`, which is plain. */
void tr_sweep_key_add(GArray *entries, char *text, TrSweepEntry entry);

TrRange tr_diagram_fit(const TrSweepFigure *figure);
void tr_diagram_draw(const TrSweepFigure *figure, cairo_t *cr);
void tr_diagram_list_key(const TrSweepFigure *figure, GArray *entries);

/* The cells of a map, or of the band along a diagram's top, in which those with a picture are left out. */
void tr_map_draw(const TrSweepFigure *figure, cairo_t *cr, TrRect frame);
void tr_map_list_key(const TrSweepFigure *figure, GArray *entries);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrSweepFigure, tr_sweep_figure_clear)
