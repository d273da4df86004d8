#include "plot/phase/field.h"

#define CELL 2.3 /* ems */

enum {
    SHADES = 6,
    MOST_CELLS = 24, /* along a side */
};

typedef struct {
    TrPoint centre;
    TrPoint direction;
    double speed;
} Arrow;

/* The colours differ in lightness, so the speed can be read without seeing hue. */
static TrColor speed_color(const TrTheme *theme, double share)
{
    return tr_color_mix(tr_color_from_hex(theme->dark ? 0x4c4d60 : 0xc4c8d8), tr_theme_accent(theme),
                        0.8 * share);
}

static Arrow find_arrow(TrPlane *plane, TrPoint centre)
{
    const TrPanel *panel = plane->panel;
    TrPoint at = {tr_axis_value(&panel->x, centre.x), tr_axis_value(&panel->y, centre.y)};
    TrPoint rates = tr_plane_rates(plane, at);
    TrPoint velocity = {tr_axis_speed(&panel->x, at.x, rates.x), tr_axis_speed(&panel->y, at.y, rates.y)};
    double speed = hypot(velocity.x, velocity.y);
    return (Arrow){centre, {velocity.x / speed, velocity.y / speed}, speed};
}

static void draw_arrow(TrPen *pen, Arrow arrow, double length)
{
    TrPoint half = {arrow.direction.x * length / 2, arrow.direction.y * length / 2};
    TrPoint tip = {arrow.centre.x + half.x, arrow.centre.y + half.y};
    tr_pen_segment(pen, (TrPoint){arrow.centre.x - half.x, arrow.centre.y - half.y}, tip);
    for (int side = -1; side <= 1; side += 2)
        tr_pen_segment(pen, tip,
                       (TrPoint){tip.x - 0.55 * half.x + side * 0.32 * half.y,
                                 tip.y - 0.55 * half.y - side * 0.32 * half.x});
}

static int compare_speeds(const void *first, const void *second)
{
    double a = ((const Arrow *)first)->speed;
    double b = ((const Arrow *)second)->speed;
    return (a > b) - (a < b);
}

void tr_field_draw(TrPlane *plane, TrPen *pen)
{
    const TrTheme *theme = &plane->figure->theme;
    TrRect frame = plane->panel->frame;
    double cell = fmax(CELL * theme->em, fmax(frame.width, frame.height) / MOST_CELLS);
    int columns = (int)round(frame.width / cell);
    int rows = (int)round(frame.height / cell);
    Arrow arrows[MOST_CELLS * MOST_CELLS];
    gsize count = 0;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            arrows[count] = find_arrow(plane, (TrPoint){frame.x + (column + 0.5) * frame.width / columns,
                                                        frame.y + (row + 0.5) * frame.height / rows});
            count += arrows[count].speed > 0 && isfinite(arrows[count].speed);
        }
    }

    /* Shades go by rank, so that one very fast or very slow arrow does not take up the whole scale. */
    qsort(arrows, count, sizeof(Arrow), compare_speeds);
    gsize next = 0;
    for (gsize shade = 0; shade < SHADES && next < count; shade++) {
        double limit = arrows[((shade + 1) * count - 1) / SHADES].speed * (1 + 1e-9);
        tr_pen_begin(
            pen, (TrStroke){speed_color(theme, (double)shade / (SHADES - 1)), tr_theme_width(theme, 1.15)});
        for (; next < count && arrows[next].speed <= limit; next++)
            draw_arrow(pen, arrows[next], 0.52 * cell);
        tr_pen_finish(pen);
    }
}

void tr_field_draw_swatch(const TrTheme *theme, cairo_t *cr, guint id, double x, double y, double width)
{
    g_auto(TrPen) pen = {0};
    tr_pen_init(&pen, cr, (TrRect){floor(x), floor(y - theme->em / 2), ceil(width), ceil(theme->em)});
    for (int i = 0; i < 2; i++) {
        tr_pen_begin(&pen, (TrStroke){speed_color(theme, i), tr_theme_width(theme, 1.3)});
        draw_arrow(&pen, (Arrow){{x + (0.25 + 0.5 * i) * width, y}, {0.8, -0.6}, 1}, 0.55 * width);
        tr_pen_finish(&pen);
    }
}
