#include "plot/web/matrix.h"

#include "plot/text/label.h"
#include "plot/text/symbol.h"

#include <math.h>

#define LABEL_SIZE 0.92
#define DECADES 4 /* of magnitude, from the palest cell to the strongest */

static char *heading_of(const TrWeb *web, guint species)
{
    const TrQuantity *quantity = tr_scenario_quantity(web->run->scenario, species);
    return tr_symbol_title_markup(tr_quantity_label(quantity), quantity->name);
}

TrRect tr_matrix_lay_out(const TrWeb *web, const TrTheme *theme, TrRect area)
{
    double em = theme->em;
    double left = 0;
    for (guint i = 0; i < web->n; i++) {
        g_autofree char *markup = heading_of(web, i);
        left = fmax(left, tr_label_width((TrLabel){markup, LABEL_SIZE, 0.28 * area.width}, theme) + 0.8 * em);
    }
    double width = web->n * fmax(1, floor(fmin((area.width - left) / web->n, 7 * em)));
    double height =
        web->n * fmax(1, floor(fmin((area.height - 1.8 * em) / web->n, fmin(width / web->n, 4 * em))));
    return (TrRect){round(area.x + (area.width + left - width) / 2),
                    round(area.y + 1.8 * em + (area.height - 1.8 * em - height) / 3), width, height};
}

static double value_at(const TrWeb *web, const TrWebMoment *moment, guint row, guint column)
{
    return (web->per_head ? moment->slopes : moment->jacobian)[row][column];
}

/* Shows as many digits as fit, and at least the sign. */
static void draw_value(const TrTheme *theme, cairo_t *cr, TrRect cell, double value)
{
    const char *sign = value > 0 ? "+" : value < 0 ? "−" : "";
    if (cell.height < theme->em)
        return;
    for (int digits = cell.width > 2 * theme->em ? 3 : 0; digits >= 0; digits--) {
        g_autofree char *text =
            g_strconcat(sign, digits > 0 ? tr_number_round(fabs(value), digits).text : "", NULL);
        TrLabel label = {text, 0.88, .align = 0.5, .strength = value == 0 ? 0.45 : 1};
        if (digits == 0 || tr_label_width(label, theme) < cell.width - 4) {
            tr_label_draw(label, theme, cr, cell.x + cell.width / 2, cell.y + cell.height / 2);
            return;
        }
    }
}

static TrRect cell_at(const TrMatrix *matrix, guint row, guint column)
{
    double width = matrix->grid.width / matrix->web->n;
    double height = matrix->grid.height / matrix->web->n;
    return (TrRect){matrix->grid.x + column * width, matrix->grid.y + row * height, width, height};
}

static void draw_cell(const TrTheme *theme, cairo_t *cr, TrRect cell, double value, double largest)
{
    double gap = cell.height > theme->em ? 1 : 0;
    double depth =
        fabs(value) > 0 ? 0.14 + 0.36 * CLAMP(1 + log10(fabs(value) / largest) / DECADES, 0, 1) : 0;
    cairo_rectangle(cr, cell.x + gap, cell.y + gap, cell.width - 2 * gap, cell.height - 2 * gap);
    tr_color_use(
        tr_color_mix(tr_theme_shade(theme, 0.04), tr_color_from_hex(value > 0 ? 0x2a7fd4 : 0xe0403a), depth),
        cr);
    cairo_fill(cr);
    draw_value(theme, cr, cell, value);
}

static void draw_headings(const TrMatrix *matrix, cairo_t *cr, guint species)
{
    const TrTheme *theme = matrix->theme;
    const TrQuantity *quantity = tr_scenario_quantity(matrix->web->run->scenario, species);
    TrRect cell = cell_at(matrix, species, species);
    double right = matrix->grid.x - 0.5 * theme->em;
    g_autofree char *heading = heading_of(matrix->web, species);
    g_autofree char *label = tr_symbol_label_markup(tr_quantity_label(quantity), quantity->name);
    g_autofree char *symbol = tr_symbol_markup(quantity->name);
    gboolean fits = TRUE;
    for (guint i = 0; i < matrix->web->n && fits; i++) {
        const TrQuantity *other = tr_scenario_quantity(matrix->web->run->scenario, i);
        fits = 0.5 * theme->em * (double)g_utf8_strlen(tr_quantity_label(other), -1) < cell.width;
    }
    if (species % (guint)ceil(theme->em / cell.height) == 0)
        tr_label_draw((TrLabel){heading, LABEL_SIZE, right - matrix->bounds.x - 4, 1}, theme, cr, right,
                      cell.y + cell.height / 2);
    if (cell.width > 1.6 * theme->em)
        tr_label_draw((TrLabel){fits ? label : symbol, LABEL_SIZE, cell.width, 0.5}, theme, cr,
                      cell.x + cell.width / 2, matrix->grid.y - theme->em);
    cairo_rectangle(cr, cell.x + 1, matrix->grid.y - 3, cell.width - 2, 3);
    cairo_rectangle(cr, matrix->grid.x - 3, cell.y + 1, 3, cell.height - 2);
    tr_color_use(tr_theme_series_color(theme, species), cr);
    cairo_fill(cr);
}

void tr_matrix_draw(const TrMatrix *matrix, cairo_t *cr, const TrWebMoment *moment, TrPair selected)
{
    const TrWeb *web = matrix->web;
    double largest = G_MINDOUBLE;
    for (guint i = 0; i < web->n * web->n; i++)
        if (isfinite(value_at(web, moment, i / web->n, i % web->n)))
            largest = fmax(largest, fabs(value_at(web, moment, i / web->n, i % web->n)));
    for (guint row = 0; row < web->n; row++) {
        draw_headings(matrix, cr, row);
        for (guint column = 0; column < web->n; column++)
            draw_cell(matrix->theme, cr, cell_at(matrix, row, column), value_at(web, moment, row, column),
                      largest);
    }
    if (selected.a < 0)
        return;
    TrRect cell = tr_rect_grow(cell_at(matrix, (guint)selected.a, (guint)selected.b), -1.5);
    cairo_rectangle(cr, cell.x, cell.y, cell.width, cell.height);
    tr_color_use(tr_theme_accent(matrix->theme), cr);
    cairo_set_line_width(cr, 3);
    cairo_stroke(cr);
}
