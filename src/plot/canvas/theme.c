#include "plot/canvas/theme.h"

#include <math.h>

#define ORDINARY_EM 14.0

/* Okabe and Ito's palette for colour-blind readers, without its yellow, which a projector washes out, and
 * lightened for dark paper. Seven colours and six shapes make 42 different pairs. */
static const guint32 palettes[2][TR_N_HUES - TR_HUE_BLUE] = {
    {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x4d4d4d},
    {0x4aa3e8, 0xff7f33, 0x1fc79a, 0xe597c3, 0xf5c542, 0xa5dcfa, 0xc8c8c8},
};

static const struct {
    int corners; /* 0 for a circle */
    double turn; /* of the first corner from the top, in sides */
    double radius;
    double waist; /* of every second corner, for a star */
} shapes[] = {{0, 0, 1, 1},   {4, 0.5, 1.25, 1}, {3, 0, 1.45, 1},
              {4, 0, 1.3, 1}, {3, 0.5, 1.45, 1}, {10, 0, 1.55, 0.5}};

TrColor tr_color_from_hex(guint32 rgb)
{
    return (TrColor){(rgb >> 16) / 255.0, ((rgb >> 8) & 255) / 255.0, (rgb & 255) / 255.0, 1};
}

TrColor tr_color_mix(TrColor from, TrColor to, double share)
{
    return (TrColor){from.red + share * (to.red - from.red), from.green + share * (to.green - from.green),
                     from.blue + share * (to.blue - from.blue), from.alpha + share * (to.alpha - from.alpha)};
}

TrColor tr_color_fade(TrColor color, double alpha)
{
    color.alpha *= alpha;
    return color;
}

void tr_color_use(TrColor color, cairo_t *cr)
{
    cairo_set_source_rgba(cr, color.red, color.green, color.blue, color.alpha);
}

TrTheme tr_theme_new(gboolean dark, const char *family, double em)
{
    TrTheme theme = {
        .dark = dark,
        .paper = tr_color_from_hex(dark ? 0x1e1e1e : 0xffffff),
        .ink = tr_color_from_hex(dark ? 0xf2f2f2 : 0x1f1f1f),
        .em = em,
    };
    g_strlcpy(theme.family, family, sizeof theme.family);
    return theme;
}

double tr_theme_width(const TrTheme *theme, double ordinary)
{
    return (theme->is_strong ? 1.25 : 1) * ordinary * theme->em / ORDINARY_EM;
}

TrColor tr_theme_shade(const TrTheme *theme, double strength)
{
    return tr_color_mix(theme->paper, theme->ink, theme->is_strong ? fmin(1, 1.6 * strength) : strength);
}

TrColor tr_theme_accent(const TrTheme *theme)
{
    return tr_color_from_hex(theme->dark ? 0xb9a4ff : 0x6a3fc4);
}

TrColor tr_theme_hue(const TrTheme *theme, TrHue hue)
{
    TrColor color = tr_color_from_hex(palettes[theme->dark ? 1 : 0][MAX(hue, TR_HUE_BLUE) - TR_HUE_BLUE]);
    return theme->is_strong && !theme->dark ? tr_color_mix(color, tr_color_from_hex(0), 0.16) : color;
}

TrColor tr_theme_series_color(const TrTheme *theme, guint series)
{
    return tr_theme_hue(theme, theme->palette.hues[series]);
}

void tr_theme_fill_with_halo(const TrTheme *theme, cairo_t *cr, TrColor color)
{
    tr_color_use(theme->paper, cr);
    cairo_set_line_width(cr, tr_theme_width(theme, 2.5));
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke_preserve(cr);
    tr_color_use(color, cr);
    cairo_fill(cr);
}

void tr_theme_trace_marker(cairo_t *cr, guint series, double x, double y, double size)
{
    gsize index = series % G_N_ELEMENTS(shapes);
    double radius = size * shapes[index].radius;
    cairo_new_sub_path(cr);
    if (shapes[index].corners == 0)
        cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
    for (int corner = 0; corner < shapes[index].corners; corner++) {
        double angle = 2 * G_PI * (corner + shapes[index].turn) / shapes[index].corners;
        double reach = corner % 2 ? radius * shapes[index].waist : radius;
        cairo_line_to(cr, x + reach * sin(angle), y - reach * cos(angle));
    }
    cairo_close_path(cr);
}

void tr_theme_draw_marker(const TrTheme *theme, cairo_t *cr, guint series, double x, double y)
{
    cairo_new_path(cr);
    tr_theme_trace_marker(cr, series, x, y, 0.3 * theme->em);
    tr_theme_fill_with_halo(theme, cr, tr_theme_series_color(theme, series));
}

void tr_theme_draw_swatch(const TrTheme *theme, cairo_t *cr, guint series, double x, double y, double width)
{
    double thickness = tr_theme_width(theme, 2);
    cairo_new_path(cr);
    cairo_rectangle(cr, x, y - thickness / 2, width, thickness);
    tr_color_use(tr_theme_series_color(theme, series), cr);
    cairo_fill(cr);
    tr_theme_draw_marker(theme, cr, series, x + width / 2, y);
}
