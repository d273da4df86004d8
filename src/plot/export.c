#include "plot/export.h"

#include "base/error.h"
#include "plot/label.h"
#include "plot/symbol.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>

enum {
    WIDTH = 900,
    HEIGHT = 600,
    MARGIN = 12,
    PNG_SCALE = 2,
};

const char *const tr_image_format_names[] = {"png", "svg", "pdf", NULL};

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *create_surface(TrImageFormat format, GByteArray *bytes)
{
    if (format == TR_IMAGE_SVG)
        return cairo_svg_surface_create_for_stream(collect, bytes, WIDTH, HEIGHT);
    if (format == TR_IMAGE_PDF)
        return cairo_pdf_surface_create_for_stream(collect, bytes, WIDTH, HEIGHT);
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH * PNG_SCALE, HEIGHT * PNG_SCALE);
    cairo_surface_set_device_scale(surface, PNG_SCALE, PNG_SCALE);
    return surface;
}

/* Returns the height at which the key ends. It gives way to the plot after a third of the page. */
static double draw_key(const TrFigure *figure, cairo_t *cr, double top)
{
    g_autoptr(GArray) entries = tr_figure_key(figure);
    double em = figure->theme.em;
    double left = MARGIN + em;
    TrPoint next = {left, top + 0.8 * em};
    for (guint i = 0; i < entries->len; i++) {
        const TrKeyEntry *entry = &g_array_index(entries, TrKeyEntry, i);
        TrLabel label = {entry->markup, 0.92, WIDTH - 2 * left - 3 * em};
        double width = 2.2 * em + tr_label_width(label, &figure->theme);
        if (next.x + width > WIDTH - left)
            next = (TrPoint){left, next.y + 1.5 * em};
        if (next.y > HEIGHT / 3.0) {
            tr_label_draw((TrLabel){"…"}, &figure->theme, cr, next.x, next.y);
            break;
        }
        entry->draw_swatch(&figure->theme, cr, entry->id, next.x, next.y, 1.8 * em);
        tr_label_draw(label, &figure->theme, cr, next.x + 2.2 * em, next.y);
        next.x += width + 1.2 * em;
    }
    return entries->len > 0 ? next.y + 0.8 * em : top;
}

/* Draws below `top`, on a page that has its title. */
typedef void (*Painter)(gpointer subject, const TrTheme *theme, cairo_t *cr, double top);

static TrRect rest_of_page(double top)
{
    return (TrRect){MARGIN, round(top), WIDTH - 2 * MARGIN, HEIGHT - MARGIN - round(top)};
}

static void paint_figure(gpointer subject, const TrTheme *theme, cairo_t *cr, double top)
{
    TrFigure *figure = subject;
    TrViewport viewport = {0};
    figure->theme = *theme;
    tr_figure_arrange(figure);
    figure->kind->fit(figure, &viewport, FALSE);
    figure->bounds = rest_of_page(draw_key(figure, cr, top));
    tr_figure_lay_out(figure, &viewport);
    tr_figure_draw_backdrop(figure, cr);
    figure->kind->draw_run(figure, cr);
}

static void paint_web(gpointer subject, const TrTheme *theme, cairo_t *cr, double top)
{
    TrWebFigure *figure = subject;
    figure->theme = *theme;
    figure->bounds = rest_of_page(top);
    tr_web_figure_lay_out(figure);
    tr_web_figure_draw(figure, cr, NAN, TR_NO_PAIR);
}

static void draw_page(const char *title, Painter paint, gpointer subject, cairo_t *cr)
{
    TrTheme theme = tr_theme_new(FALSE, "Cantarell,sans-serif", 15);
    double top = MARGIN;
    tr_color_use(theme.paper, cr);
    cairo_paint(cr);
    if (title && *title) {
        g_autofree char *text = tr_symbol_label_markup(title, "");
        g_autofree char *markup = g_strdup_printf("<b>%s</b>", text);
        tr_label_draw((TrLabel){markup, 1.2, WIDTH - 4 * MARGIN}, &theme, cr, MARGIN + theme.em,
                      top + theme.em);
        top += 2.2 * theme.em;
    }
    paint(subject, &theme, cr, top);
}

static GBytes *export_page(const char *title, Painter paint, gpointer subject, TrImageFormat format,
                           GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface = create_surface(format, bytes);
    cairo_t *cr = cairo_create(surface);
    draw_page(title, paint, subject, cr);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (status == CAIRO_STATUS_SUCCESS && format == TR_IMAGE_PNG)
        status = cairo_surface_write_to_png_stream(surface, collect, bytes);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);

    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    tr_fail(error, _("The figure could not be drawn: %s."), cairo_status_to_string(status));
    return NULL;
}

GBytes *tr_export_figure(TrFigure *figure, TrImageFormat format, GError **error)
{
    return export_page(figure->run->scenario->title, paint_figure, figure, format, error);
}

GBytes *tr_export_web(const TrWeb *web, gboolean as_matrix, TrImageFormat format, GError **error)
{
    return export_page(web->run->scenario->title, paint_web, &(TrWebFigure){web, as_matrix}, format, error);
}
