#include "plot/phase/orbit.h"

enum {
    MOST_ARROWS = 4,
};

TrPoint tr_orbit_point(const TrPlane *plane, const double *row)
{
    return tr_panel_point(plane->panel, row[plane->x], row[plane->y]);
}

static gboolean is_visible_jump(TrPoint from, TrPoint to)
{
    return fabs(to.x - from.x) + fabs(to.y - from.y) > 1;
}

void tr_orbit_trace(const TrPlane *plane, TrPen *pen, const TrTrajectory *trajectory, TrRange times)
{
    TrWalk walk;
    TrPoint before = {NAN, NAN};
    tr_pen_break(pen);
    for (tr_walk_init(&walk, trajectory, times); tr_walk_next(&walk);) {
        TrPoint point =
            walk.kind == TR_ROW_ENVELOPE ? (TrPoint){NAN, NAN} : tr_orbit_point(plane, walk.values);
        if (walk.kind == TR_ROW_JUMP && is_visible_jump(before, point))
            tr_pen_break(pen);
        tr_pen_add(pen, before = point);
    }
}

void tr_orbit_trace_jumps(const TrPlane *plane, TrPen *pen, const TrTrajectory *trajectory, TrRange times)
{
    for (guint row = 1; row < trajectory->n_rows; row++) {
        if (trajectory->kinds[row] != TR_ROW_JUMP || trajectory->times[row] < times.min ||
            trajectory->times[row] > times.max)
            continue;
        TrPoint from = tr_orbit_point(plane, tr_trajectory_row(trajectory, row - 1));
        TrPoint to = tr_orbit_point(plane, tr_trajectory_row(trajectory, row));
        if (is_visible_jump(from, to))
            tr_pen_segment(pen, from, to);
    }
}

double tr_orbit_width(const TrPlane *plane, const TrTrajectory *trajectory)
{
    double width =
        60.0 / (1 + tr_trajectory_count_turns(trajectory, plane->x, (TrRange){-INFINITY, INFINITY}));
    return tr_theme_width(&plane->figure->theme, CLAMP(width, 1, 2.2));
}

void tr_orbit_draw_arrowhead(const TrTheme *theme, cairo_t *cr, TrPoint centre, double angle, TrColor color)
{
    double size = tr_theme_width(theme, 7);
    cairo_save(cr);
    cairo_translate(cr, centre.x, centre.y);
    cairo_rotate(cr, angle);
    cairo_new_path(cr);
    cairo_move_to(cr, size, 0);
    cairo_line_to(cr, -size, 0.78 * size);
    cairo_line_to(cr, -0.5 * size, 0);
    cairo_line_to(cr, -size, -0.78 * size);
    cairo_restore(cr);
    tr_color_use(color, cr);
    cairo_fill(cr);
}

static gboolean is_near_any(TrPoint point, const TrPoint *others, guint count, double distance)
{
    for (guint i = 0; i < count; i++)
        if (fabs(point.x - others[i].x) < distance && fabs(point.y - others[i].y) < distance)
            return TRUE;
    return FALSE;
}

void tr_orbit_draw_arrows(const TrPlane *plane, cairo_t *cr, const TrTrajectory *trajectory, TrColor color,
                          guint most)
{
    const TrTheme *theme = &plane->figure->theme;
    TrRect frame = plane->panel->frame;
    double spacing = fmax(6 * theme->em, (frame.width + frame.height) / 3);
    double due = 3 * theme->em;
    TrPoint placed[MOST_ARROWS];
    TrPoint from = {NAN, NAN};
    guint count = 0;
    /* A closed orbit comes back to arrows already drawn, so the loop counts attempts and not arrows. */
    for (guint row = 0, turns = 0;
         row < trajectory->n_rows && !(trajectory->times[row] > plane->figure->playhead) &&
         turns < MIN(most, MOST_ARROWS);
         row++) {
        TrPoint to = trajectory->kinds[row] == TR_ROW_ENVELOPE
                         ? (TrPoint){NAN, NAN}
                         : tr_orbit_point(plane, tr_trajectory_row(trajectory, row));
        TrPoint middle = {(from.x + to.x) / 2, (from.y + to.y) / 2};
        if (trajectory->kinds[row] == TR_ROW_FLOW && tr_rect_contains(tr_rect_grow(frame, 1), middle))
            due -= hypot(to.x - from.x, to.y - from.y);
        if (due < 0) {
            if (!is_near_any(middle, placed, count, spacing / 3)) {
                placed[count++] = middle;
                tr_orbit_draw_arrowhead(theme, cr, middle, atan2(to.y - from.y, to.x - from.x), color);
            }
            due = spacing;
            turns++;
        }
        from = to;
    }
}

static void add_disc(cairo_t *cr, TrPoint centre, double radius)
{
    cairo_new_path(cr);
    cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * G_PI);
}

void tr_orbit_draw_start(const TrTheme *theme, cairo_t *cr, TrPoint point, gboolean is_main)
{
    double scale = is_main ? 1 : 0.75;
    add_disc(cr, point, tr_theme_width(theme, 7 * scale));
    tr_theme_fill_with_halo(theme, cr, tr_theme_accent(theme));
    /* The sign of a play button, so that it is not taken for an equilibrium. */
    double size = tr_theme_width(theme, 3.9 * scale);
    cairo_move_to(cr, point.x + size, point.y);
    cairo_line_to(cr, point.x - 0.55 * size, point.y + 0.88 * size);
    cairo_line_to(cr, point.x - 0.55 * size, point.y - 0.88 * size);
    tr_color_use(theme->paper, cr);
    cairo_fill(cr);
}

void tr_orbit_draw_start_swatch(const TrTheme *theme, cairo_t *cr, guint id, double x, double y, double width)
{
    cairo_rectangle(cr, x + width / 2, y - tr_theme_width(theme, 1), width / 2, tr_theme_width(theme, 2));
    tr_color_use(theme->ink, cr);
    cairo_fill(cr);
    tr_orbit_draw_start(theme, cr, (TrPoint){x + tr_theme_width(theme, 7), y}, TRUE);
}

void tr_orbit_draw_present(const TrTheme *theme, cairo_t *cr, TrPoint point)
{
    add_disc(cr, point, tr_theme_width(theme, 11));
    tr_color_use(tr_color_fade(theme->ink, 0.18), cr);
    cairo_fill(cr);
    add_disc(cr, point, tr_theme_width(theme, 4.5));
    tr_theme_fill_with_halo(theme, cr, theme->ink);
}
