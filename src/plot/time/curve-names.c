#include "plot/time/curve-names.h"

#include "plot/text/label.h"
#include "plot/text/symbol.h"

#define PITCH 1.25 /* ems */
#define LEAD 1.7   /* ems from the curve to the text, with the marker between */

typedef struct {
    guint series;
    double y;
} Name;

static char *markup_of(const TrFigure *figure, guint series)
{
    g_autofree char *text =
        tr_symbol_label_markup(figure->series.items[series].label, figure->series.items[series].name);
    return g_strdup_printf("<b>%s</b>", text);
}

double tr_curve_names_measure(const TrFigure *figure)
{
    double widest = 0;
    if (!figure->theme.names_curves || figure->arrangement.series[0] >= 0)
        return 0;
    for (guint i = 0; i < figure->series.count; i++) {
        g_autofree char *markup = markup_of(figure, i);
        if (figure->arrangement.shown[i])
            widest = fmax(widest, tr_label_width((TrLabel){markup}, &figure->theme));
    }
    return ceil(fmin(widest + (LEAD + 0.4) * figure->theme.em, 0.3 * figure->bounds.width));
}

static int top_first(const void *first, const void *second)
{
    return (((const Name *)first)->y > ((const Name *)second)->y) -
           (((const Name *)first)->y < ((const Name *)second)->y);
}

/* Moves the names apart where they would overlap, and keeps their order. */
static void spread(Name *names, guint count, TrRect frame, double pitch)
{
    qsort(names, count, sizeof *names, top_first);
    for (guint i = 1; i < count; i++)
        names[i].y = fmax(names[i].y, names[i - 1].y + pitch);
    for (guint i = count; i-- > 0;)
        names[i].y =
            fmin(names[i].y, i + 1 < count ? names[i + 1].y - pitch : frame.y + frame.height - pitch / 3);
}

void tr_curve_names_draw(const TrFigure *figure, cairo_t *cr)
{
    const TrPanel *panel = &figure->panels[0];
    const TrTheme *theme = &figure->theme;
    double room = figure->bounds.x + figure->bounds.width - panel->x.to;
    double time = fmin(fmax(fmin(figure->playhead, panel->x.range.max), panel->x.range.min),
                       tr_run_reached(figure->run));
    double x = CLAMP(tr_axis_position(&panel->x, time), panel->x.from, panel->x.to);
    double values[TR_MAX_SERIES];
    Name names[TR_MAX_SERIES];
    guint count = 0;
    tr_trajectory_read_near(&figure->run->trajectory, time, values);
    for (guint i = 0; i < figure->series.count && (count + 1) * PITCH * theme->em < panel->frame.height; i++)
        if (figure->arrangement.shown[i])
            names[count++] =
                (Name){i, fmax(panel->y.to, fmin(tr_axis_position(&panel->y, values[i]), panel->y.from))};
    spread(names, count, panel->frame, PITCH * theme->em);
    for (guint i = 0; i < count; i++) {
        g_autofree char *markup = markup_of(figure, names[i].series);
        tr_label_draw((TrLabel){markup, .max_width = room - LEAD * theme->em, .halo = x < panel->x.to}, theme,
                      cr, x + LEAD * theme->em, names[i].y);
        tr_theme_draw_marker(theme, cr, names[i].series, x + 0.55 * LEAD * theme->em, names[i].y);
    }
}
