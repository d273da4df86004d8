#include "plot/time/extinctions.h"

#include "base/text.h"
#include "plot/text/label.h"

#include <glib/gi18n.h>

enum {
    MOST_LABELS = 4, /* in a panel */
};

static void draw_cross(const TrTheme *theme, cairo_t *cr, TrPoint at, TrColor color)
{
    double reach = 0.36 * theme->em;
    cairo_save(cr);
    cairo_new_path(cr);
    for (int side = -1; side <= 1; side += 2) {
        cairo_move_to(cr, at.x - reach, at.y - side * reach);
        cairo_line_to(cr, at.x + reach, at.y + side * reach);
    }
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_width(cr, tr_theme_width(theme, 6));
    tr_color_use(theme->paper, cr);
    cairo_stroke_preserve(cr);
    cairo_set_line_width(cr, tr_theme_width(theme, 2.8));
    tr_color_use(color, cr);
    cairo_stroke(cr);
    cairo_restore(cr);
}

/* Each label stands a line above the one before, with a thin line down to its cross. */
static void draw_label(const TrFigure *figure, cairo_t *cr, const TrPanel *panel, TrIncident extinction,
                       TrPoint at, guint line)
{
    const TrTheme *theme = &figure->theme;
    g_autofree char *who = tr_text_excerpt(figure->series.items[extinction.species].label);
    g_autofree char *markup =
        g_markup_printf_escaped(_("%s: extinct at t = %s"), who,
                                tr_scenario_describe_time(figure->run->scenario, extinction.time).text);
    TrLabel label = {markup, 0.88, panel->frame.width - theme->em, .halo = TRUE};
    double width = tr_label_width(label, theme);
    double y = at.y - (1.5 + 1.3 * line) * theme->em;
    if (y < panel->frame.y + 0.5 * theme->em)
        return;
    cairo_rectangle(cr, floor(at.x), y, 1, at.y - y);
    tr_color_use(tr_theme_series_color(theme, extinction.species), cr);
    cairo_fill(cr);
    tr_label_draw(label, theme, cr, fmin(at.x - 0.3 * theme->em, panel->x.to - width), y);
}

static void draw_panel(const TrFigure *figure, cairo_t *cr, const TrPanel *panel)
{
    const TrOutcome *outcome = &figure->run->outcome;
    gboolean labelled[TR_MAX_SPECIES] = {0};
    guint lines = 0;
    for (guint i = 0; i < outcome->n_extinctions; i++) {
        TrIncident extinction = outcome->extinctions[i];
        TrPoint at = tr_panel_point(panel, extinction.time, 0);
        at.y = panel->y.is_log ? panel->y.from : at.y;
        if (figure->series.items[extinction.species].hidden || extinction.time > figure->playhead ||
            (panel->series >= 0 && (guint)panel->series != extinction.species) ||
            !tr_rect_contains(tr_rect_grow(panel->frame, 1), at))
            continue;
        if (!labelled[extinction.species] && lines < MOST_LABELS && !figure->theme.is_wordless)
            draw_label(figure, cr, panel, extinction, at, lines++);
        labelled[extinction.species] = TRUE;
        draw_cross(&figure->theme, cr, at, tr_theme_series_color(&figure->theme, extinction.species));
    }
}

void tr_extinctions_draw(const TrFigure *figure, cairo_t *cr)
{
    for (guint i = 0; i < figure->arrangement.n_panels; i++)
        draw_panel(figure, cr, &figure->panels[i]);
}
