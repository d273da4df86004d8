#include "plot/time/tallies.h"

#include <glib/gi18n.h>

#define BAND_ALPHA 0.2

static int find_group(const TrCensus *census, guint series)
{
    for (guint group = 0; census && group < census->n_groups; group++)
        if (census->species[group] == series)
            return (int)group;
    return -1;
}

static double density(const TrCensus *census, guint row, guint group, TrTally tally)
{
    return tr_census_at(census, row, group)[tally] / census->scale;
}

static TrRange widen(const TrCensus *census, guint series, TrTally tally, TrRange times, gboolean is_log,
                     TrRange range)
{
    int group = find_group(census, series);
    for (guint row = 0; group >= 0 && row < census->n_rows; row++) {
        double value = density(census, row, (guint)group, tally);
        if (tr_census_time(census, row) >= times.min && tr_census_time(census, row) <= times.max &&
            (value > 0 || !is_log))
            tr_range_include(&range, value);
    }
    return range;
}

TrRange tr_tallies_widen(const TrFigure *figure, guint series, TrRange times, gboolean is_log, TrRange range)
{
    range = widen(figure->results->census, series, TR_TALLY_ALL, times, is_log, range);
    return widen(figure->results->ensemble, series, TR_TALLY_HIGH, times, is_log, range);
}

static TrStroke stroke_of(const TrTheme *theme, TrTalliesMark mark, TrColor color)
{
    static const double widths[] = {2.2, 1.1, 1.1, 1.9, 9};
    static const double dashes[] = {0, 0, 2.5, 8, 0};
    return (TrStroke){mark == TR_TALLIES_BAND ? tr_color_fade(color, BAND_ALPHA) : color,
                      tr_theme_width(theme, widths[mark]), tr_theme_width(theme, dashes[mark]),
                      .is_graph = dashes[mark] == 0};
}

static TrPoint point_at(const TrPanel *panel, const TrCensus *census, guint row, guint group, TrTally tally)
{
    return tr_panel_point(panel, tr_census_time(census, row), density(census, row, group, tally));
}

static void draw_line(const TrFigure *figure, TrPen *pen, const TrPanel *panel, guint series,
                      TrTalliesMark mark)
{
    const TrCensus *census = mark == TR_TALLIES_MEDIAN ? figure->results->ensemble : figure->results->census;
    int group = find_group(census, series);
    if (group < 0 || (mark == TR_TALLIES_INFECTED && !census->has_disease[group]))
        return;
    for (int future = 1; future >= 0; future--) {
        double strength = 0;
        TrRange times = tr_figure_past_or_future(figure, future, &strength);
        strength *= figure->results->ensemble && mark != TR_TALLIES_MEDIAN ? 0.55 : 1;
        tr_pen_begin(pen, stroke_of(&figure->theme, mark,
                                    tr_color_fade(tr_theme_series_color(&figure->theme, series), strength)));
        for (guint row = 0; strength > 0 && row < census->n_rows; row++)
            if (tr_census_time(census, row) >= times.min && tr_census_time(census, row) <= times.max)
                tr_pen_add(pen, point_at(panel, census, row, (guint)group,
                                         mark == TR_TALLIES_INFECTED ? TR_TALLY_INFECTED : TR_TALLY_ALL));
        tr_pen_finish(pen);
    }
}

/* The outline uses only every fourth row, which looks the same and is far faster to fill. */
static void draw_band(const TrFigure *figure, cairo_t *cr, const TrPanel *panel, guint series)
{
    const TrCensus *census = figure->results->ensemble;
    TrRect frame = panel->frame;
    int group = find_group(census, series);
    guint rows = 0;
    while (group >= 0 && rows < census->n_rows &&
           tr_census_time(census, rows) <= tr_figure_visible_times(figure).max)
        rows++;
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_rectangle(cr, frame.x, frame.y, frame.width, frame.height);
    cairo_clip(cr);
    for (guint i = 0; i < 2 * rows; i++) {
        guint row = i < rows ? i : 2 * rows - 1 - i;
        TrPoint point = point_at(panel, census, row, (guint)group, i < rows ? TR_TALLY_HIGH : TR_TALLY_LOW);
        if (row % 4 == 0 || row + 1 == rows)
            cairo_line_to(cr, CLAMP(point.x, -1e5, 1e5),
                          isfinite(point.y) ? CLAMP(point.y, -1e5, 1e5) : panel->y.from);
    }
    tr_color_use(tr_color_fade(tr_theme_series_color(&figure->theme, series), BAND_ALPHA), cr);
    cairo_fill(cr);
    cairo_restore(cr);
}

void tr_tallies_draw(const TrFigure *figure, cairo_t *cr, const TrPanel *panel)
{
    g_auto(TrPen) pen = {0};
    tr_pen_init(&pen, cr, panel->frame);
    for (guint series = 0; series < figure->series.count; series++) {
        if (!figure->arrangement.shown[series] || (panel->series >= 0 && (guint)panel->series != series))
            continue;
        draw_band(figure, cr, panel, series);
        for (TrTalliesMark mark = TR_TALLIES_ALL; mark <= TR_TALLIES_MEDIAN; mark++)
            draw_line(figure, &pen, panel, series, mark);
    }
}

char *tr_tallies_name(const TrResults *results, TrTalliesMark mark)
{
    if (!results->census || (mark >= TR_TALLIES_MEDIAN && !results->ensemble))
        return NULL;
    switch (mark) {
    case TR_TALLIES_EQUATIONS:
        return g_strdup(_("Equations"));
    case TR_TALLIES_ALL:
        return results->census->scale == 1 ? g_strdup(_("Individuals"))
                                           : g_strdup_printf(_("Individuals (count ÷ %s)"),
                                                             tr_number_round(results->census->scale, 4).text);
    case TR_TALLIES_INFECTED:
        return tr_census_has_disease(results->census) ? g_strdup(_("Infected")) : NULL;
    case TR_TALLIES_MEDIAN:
        return g_strdup(_("Median"));
    default:
        return g_strdup(_("8 runs in 10"));
    }
}

void tr_tallies_draw_swatch(const TrTheme *theme, cairo_t *cr, guint mark, double x, double y, double width)
{
    TrStroke stroke = stroke_of(theme, (TrTalliesMark)mark, theme->ink);
    if (mark != TR_TALLIES_BAND) {
        tr_pen_draw_swatch(cr, stroke, x, y, width);
        return;
    }
    cairo_rectangle(cr, x + 2, y - stroke.width / 2, width - 4, stroke.width);
    tr_color_use(stroke.color, cr);
    cairo_fill(cr);
}
