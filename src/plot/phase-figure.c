/* The phase plane: the orbit of two species over their direction field. */
#include "plot/field.h"
#include "plot/orbit.h"
#include "plot/readout.h"
#include "plot/symbol.h"

#include <glib/gi18n.h>

static void arrange(TrFigure *figure)
{
    guint x = 0;
    guint y = 0;
    const TrSeries *series = figure->series.items;
    tr_series_phase_axes(figure->run->scenario, figure->view, &x, &y);
    tr_figure_set_title(figure->arrangement.x_title, tr_symbol_title_markup(series[x].label, series[x].name));
    tr_figure_set_title(figure->arrangement.y_title, tr_symbol_title_markup(series[y].label, series[y].name));
}

static void fit(const TrFigure *figure, TrViewport *viewport, gboolean keep_x)
{
    guint x = 0;
    guint y = 0;
    TrRange times = tr_figure_fitted_times(figure);
    tr_series_phase_axes(figure->run->scenario, figure->view, &x, &y);
    viewport->x = tr_axis_fit(tr_trajectory_range(&figure->run->trajectory, x, times, FALSE), FALSE, 0.5);
    viewport->y[0] = tr_axis_fit(tr_trajectory_range(&figure->run->trajectory, y, times, FALSE), FALSE, 0.5);
}

static void draw_orbit(const TrPlane *plane, TrPen *pen, const TrTrajectory *trajectory, TrColor color)
{
    tr_pen_begin(pen, (TrStroke){color, tr_orbit_width(plane, trajectory)});
    tr_orbit_trace(plane, pen, trajectory);
    tr_pen_finish(pen);
}

static void draw_ghost(const TrFigure *figure, cairo_t *cr, const TrRun *ghost)
{
    g_auto(TrPlane) plane = {0};
    g_auto(TrPen) pen = {0};
    tr_plane_init(&plane, figure, ghost);
    tr_pen_init(&pen, cr, plane.panel->frame);
    draw_orbit(&plane, &pen, &ghost->trajectory, tr_color_fade(figure->theme.ink, TR_GHOST_ALPHA));
}

static void draw_run(const TrFigure *figure, cairo_t *cr)
{
    const TrTrajectory *trajectory = &figure->run->trajectory;
    g_auto(TrPlane) plane = {0};
    g_auto(TrPen) pen = {0};
    tr_plane_init(&plane, figure, figure->run);
    tr_pen_init(&pen, cr, plane.panel->frame);
    tr_field_draw(&plane, &pen);
    draw_orbit(&plane, &pen, trajectory, figure->theme.ink);
    tr_orbit_draw_arrows(&plane, cr, trajectory, figure->theme.ink);
    TrPoint start = tr_orbit_point(&plane, trajectory->values);
    if (tr_rect_contains(pen.frame, start))
        tr_orbit_draw_start(&figure->theme, cr, start, figure->theme.ink);
}

static void draw_cursor(const TrFigure *figure, cairo_t *cr, TrCursor cursor)
{
    const TrPanel *panel = &figure->panels[0];
    double values[TR_MAX_SERIES];
    guint x = 0;
    guint y = 0;
    tr_series_phase_axes(figure->run->scenario, figure->view, &x, &y);
    if (tr_trajectory_read(&figure->run->trajectory, cursor.time, values) &&
        tr_rect_contains(tr_rect_grow(panel->frame, 1), tr_panel_point(panel, values[x], values[y])))
        tr_orbit_draw_present(&figure->theme, cr, tr_panel_point(panel, values[x], values[y]));
    if (!tr_rect_contains(panel->frame, cursor.point))
        return;
    const TrReadoutRow rows[] = {{(int)x, NULL, tr_readout_value(&panel->x, cursor.point.x)},
                                 {(int)y, NULL, tr_readout_value(&panel->y, cursor.point.y)}};
    tr_readout_draw(figure, cr, cursor.point, rows, G_N_ELEMENTS(rows));
}

static void list_key(const TrFigure *figure, GArray *entries)
{
    tr_key_add(entries, _("Start"), tr_orbit_draw_start_swatch, 0);
    tr_key_add(entries, _("Flow, slow to fast"), tr_field_draw_swatch, 0);
}

static const TrFigureKind plane_figure = {FALSE, arrange, fit, draw_ghost, draw_run, draw_cursor, list_key};

const TrFigureKind *tr_phase_figure(const TrRun *run)
{
    return run->model->n_species == 1 ? &tr_line_figure : &plane_figure;
}
