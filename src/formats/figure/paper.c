#include "formats/figure/paper.h"

#include "base/error.h"
#include "base/text.h"
#include "plot/text/svg-text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>

#define FAMILY "Cantarell,sans-serif"

TrTheme tr_paper_theme(double em)
{
    return tr_theme_new(FALSE, FAMILY, em);
}

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *create_surface(TrPaper *paper, TrSize size, const char *title)
{
    if (paper->format == TR_IMAGE_PNG)
        return cairo_image_surface_create(CAIRO_FORMAT_RGB24, size.width, size.height);
    if (paper->format == TR_IMAGE_PDF) {
        g_autofree char *line = tr_text_excerpt(title ? title : "");
        cairo_surface_t *pdf =
            cairo_pdf_surface_create_for_stream(collect, paper->bytes, size.width, size.height);
        cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_TITLE, line);
        return pdf;
    }
    cairo_surface_t *svg =
        cairo_svg_surface_create_for_stream(collect, paper->bytes, size.width, size.height);
    cairo_svg_surface_set_document_unit(svg, CAIRO_SVG_UNIT_PX);
    paper->texts = g_string_new("<g font-family=\"" FAMILY "\">\n");
    tr_svg_text_collect(svg, paper->texts);
    return svg;
}

TrPaper tr_paper_begin(TrImageFormat format, TrSize size, int scale, const char *title)
{
    TrPaper paper = {.format = format, .bytes = g_byte_array_new()};
    cairo_surface_t *surface = create_surface(&paper, size, title);
    if (format == TR_IMAGE_PNG)
        cairo_surface_set_device_scale(surface, scale, scale);
    paper.cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    if (format != TR_IMAGE_PNG)
        cairo_scale(paper.cr, scale, scale);
    cairo_set_source_rgb(paper.cr, 1, 1, 1);
    cairo_paint(paper.cr);
    return paper;
}

static void insert_texts(GByteArray *svg, GString *texts)
{
    const char *end = g_strrstr_len((const char *)svg->data, svg->len, "</svg>");
    g_byte_array_set_size(svg, (guint)(end - (const char *)svg->data));
    g_string_append(texts, "</g>\n</svg>\n");
    g_byte_array_append(svg, (const guint8 *)texts->str, (guint)texts->len);
}

GBytes *tr_paper_finish(TrPaper *paper, GError **error)
{
    g_autoptr(GByteArray) bytes = paper->bytes;
    g_autoptr(GString) texts = paper->texts;
    cairo_surface_t *surface = cairo_get_target(paper->cr);
    cairo_status_t status = cairo_status(paper->cr);
    if (status == CAIRO_STATUS_SUCCESS && paper->format == TR_IMAGE_PNG)
        status = cairo_surface_write_to_png_stream(surface, collect, bytes);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_destroy(paper->cr);
    if (status != CAIRO_STATUS_SUCCESS) {
        tr_fail(error, _("The figure could not be drawn: %s."), cairo_status_to_string(status));
        return NULL;
    }
    if (texts)
        insert_texts(bytes, texts);
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}
