#include "plot/figure/readout.h"

#include "plot/text/label.h"
#include "plot/text/symbol.h"

#define SIZE 0.92

TrNumberText tr_readout_value(const TrAxis *axis, double position)
{
    double value = tr_axis_round_value(axis, position);
    double grain = fabs(tr_axis_value(axis, position + 1) - tr_axis_value(axis, position));
    double digits = value != 0 && grain > 0 ? floor(log10(fabs(value))) - floor(log10(grain)) + 1 : 1;
    return tr_number_round(value, isfinite(digits) ? (int)digits : 3);
}

static char *row_markup(const TrFigure *figure, const TrReadoutRow *row)
{
    if (row->series < 0)
        return g_strdup(row->markup);
    const TrSeries *series = &figure->series.items[row->series];
    return tr_symbol_label_markup(series->label, series->name);
}

static void draw_box(const TrTheme *theme, cairo_t *cr, TrRect box)
{
    tr_rect_trace_rounded(cr, box, 0.45 * theme->em);
    tr_color_use(tr_color_fade(theme->paper, 0.95), cr);
    cairo_fill_preserve(cr);
    tr_color_use(tr_theme_shade(theme, 0.3), cr);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

static TrRect place_box(const TrFigure *figure, TrPoint point, double width, double height)
{
    TrRect bounds = tr_rect_grow(figure->bounds, -2);
    double gap = figure->theme.em;
    double x = point.x + gap + width > bounds.x + bounds.width ? point.x - gap - width : point.x + gap;
    double y = fmin(point.y + gap, bounds.y + bounds.height - height);
    return (TrRect){floor(fmax(x, bounds.x)) + 0.5, floor(fmax(y, bounds.y)) + 0.5, round(width),
                    round(height)};
}

void tr_readout_draw(const TrFigure *figure, cairo_t *cr, TrPoint point, const TrReadoutRow *all_rows,
                     guint n_rows)
{
    const TrTheme *theme = &figure->theme;
    double em = theme->em;
    double pitch = round(1.35 * em);
    double label_width = 0;
    double value_width = 2.5 * em;
    g_autofree TrReadoutRow *rows = g_memdup2(all_rows, n_rows * sizeof *rows);
    guint room = (guint)fmax(1, (figure->bounds.height - em) / pitch);
    if (n_rows > room) {
        n_rows = room;
        rows[n_rows - 1] = (TrReadoutRow){-1, "…"};
    }
    for (guint i = 0; i < n_rows; i++) {
        g_autofree char *markup = row_markup(figure, &rows[i]);
        label_width = fmax(label_width, tr_label_width((TrLabel){markup, SIZE, 11 * em}, theme));
        value_width = fmax(value_width, tr_label_width((TrLabel){rows[i].value.text, SIZE}, theme));
    }

    TrRect box = place_box(figure, point, label_width + value_width + 3.2 * em, n_rows * pitch + 0.6 * em);
    draw_box(theme, cr, box);
    for (guint i = 0; i < n_rows; i++) {
        g_autofree char *markup = row_markup(figure, &rows[i]);
        double y = box.y + 0.3 * em + (i + 0.5) * pitch;
        if (rows[i].series >= 0)
            tr_theme_draw_marker(theme, cr, (guint)rows[i].series, box.x + 0.9 * em, y);
        tr_label_draw((TrLabel){markup, SIZE, 11 * em}, theme, cr, box.x + 1.7 * em, y);
        tr_label_draw((TrLabel){rows[i].value.text, SIZE, .align = 1}, theme, cr,
                      box.x + box.width - 0.6 * em, y);
    }
}
