#include "plot/mask.h"

#include <math.h>

enum {
    SLICES = 4, /* of each column of a graph */
    MOST_REACH = 16 * SLICES,
    WORD = sizeof(guint64),
};

#define EMPTY 1e9F

struct TrMask {
    int width;
    int height;
    int stride;
    guint8 *pixels;
    int top; /* the rows drawn on */
    int bottom;
    float *lows; /* for each slice, with MOST_REACH empty ones on either side */
    float *highs;
};

static gsize count_slices(const TrMask *mask)
{
    return (gsize)mask->width * SLICES + 2 * (gsize)MOST_REACH + 1;
}

static void clear_graph(TrMask *mask)
{
    for (gsize i = 0; i < count_slices(mask); i++) {
        mask->lows[i] = EMPTY;
        mask->highs[i] = -EMPTY;
    }
}

TrMask *tr_mask_new(int width, int height)
{
    TrMask *mask = g_new(TrMask, 1);
    *mask = (TrMask){width, height, (width + WORD - 1) / WORD * WORD, .top = height};
    mask->pixels = g_malloc0_n((gsize)mask->stride, (gsize)height);
    mask->lows = g_new(float, count_slices(mask));
    mask->highs = g_new(float, count_slices(mask));
    clear_graph(mask);
    return mask;
}

void tr_mask_free(TrMask *mask)
{
    g_free(mask->pixels);
    g_free(mask->lows);
    g_free(mask->highs);
    g_free(mask);
}

static inline int clamp_index(float position, int limit)
{
    return (int)CLAMP(position, 0, (float)limit);
}

static void touch_rows(TrMask *mask, float low, float high)
{
    mask->top = MIN(mask->top, clamp_index(low, mask->height));
    mask->bottom = MAX(mask->bottom, clamp_index(high + 1, mask->height));
}

/* A segment that is longer along `u` than across it, in `v`. */
typedef struct {
    float u0, v0, u1, v1;
    int u_limit, v_limit;
    gsize u_stride, v_stride;
} Walk;

static inline void walk(guint8 *pixels, Walk w, float radius)
{
    float reach = radius + 0.5F;
    float length = sqrtf((w.u1 - w.u0) * (w.u1 - w.u0) + (w.v1 - w.v0) * (w.v1 - w.v0));
    float cosine = length > 1e-6F ? (w.u1 - w.u0) / length : 1;
    float sine = length > 1e-6F ? (w.v1 - w.v0) / length : 0;
    float slope = sine / cosine;
    float half_width = reach / fabsf(cosine);
    int u_end = clamp_index(MAX(w.u0, w.u1) + reach + 0.5F, w.u_limit);

    for (int u = clamp_index(MIN(w.u0, w.u1) - reach + 0.5F, w.u_limit); u < u_end; u++) {
        float du = (float)u + 0.5F - w.u0;
        float centre = w.v0 + du * slope + 0.5F;
        int v_end = clamp_index(centre + half_width, w.v_limit);
        for (int v = clamp_index(centre - half_width, w.v_limit); v < v_end; v++) {
            float dv = (float)v + 0.5F - w.v0;
            float along = du * cosine + dv * sine;
            float distance = fabsf(dv * cosine - du * sine);
            float beyond = MAX(-along, along - length);
            if (beyond > 0)
                distance = sqrtf(distance * distance + beyond * beyond);
            int coverage = (int)(255 * (reach - distance));
            guint8 *pixel = pixels + (gsize)u * w.u_stride + (gsize)v * w.v_stride;
            coverage = MIN(coverage, 255);
            *pixel = (guint8)MAX(*pixel, coverage);
        }
    }
}

void tr_mask_add_segment(TrMask *mask, float x0, float y0, float x1, float y1, float radius)
{
    gsize stride = (gsize)mask->stride;
    touch_rows(mask, MIN(y0, y1) - radius - 1, MAX(y0, y1) + radius + 1);
    if (fabsf(x1 - x0) >= fabsf(y1 - y0))
        walk(mask->pixels, (Walk){x0, y0, x1, y1, mask->width, mask->height, 1, stride}, radius);
    else
        walk(mask->pixels, (Walk){y0, x0, y1, x1, mask->height, mask->width, stride, 1}, radius);
}

void tr_mask_add_to_graph(TrMask *mask, float x0, float y0, float x1, float y1)
{
    /* A disc spans an even number of slices, so their centres must fall between those of the image's. */
    x0 -= 0.5F / SLICES;
    x1 -= 0.5F / SLICES;
    int first = clamp_index(x0 * SLICES, mask->width * SLICES);
    int last = clamp_index(x1 * SLICES, mask->width * SLICES);
    float entry = y0;
    for (int slice = first; slice <= last; slice++) {
        float exit = slice == last ? y1 : y0 + (y1 - y0) * (((float)(slice + 1) / SLICES - x0) / (x1 - x0));
        float *low = &mask->lows[MOST_REACH + slice];
        float *high = &mask->highs[MOST_REACH + slice];
        *low = MIN(*low, MIN(entry, exit));
        *high = MAX(*high, MAX(entry, exit));
        entry = exit;
    }
}

static inline void shade_rows(TrMask *mask, int column, int from, int to, const float *lows,
                              const float *highs)
{
    for (int row = from; row < to; row++) {
        float coverage = 0;
        for (int i = 0; i < SLICES; i++) {
            float covered = MIN(highs[i], (float)row + 1) - MAX(lows[i], (float)row);
            coverage += MAX(covered, 0);
        }
        mask->pixels[(gsize)row * (gsize)mask->stride + (gsize)column] =
            (guint8)(coverage * (255.5F / SLICES));
    }
}

/* Each slice covers one interval. Rows that they all cover are simply filled. */
static void fill_column(TrMask *mask, int column, const float *lows, const float *highs)
{
    float outer[2] = {EMPTY, -EMPTY};
    float inner[2] = {-EMPTY, EMPTY};
    for (int i = 0; i < SLICES; i++) {
        outer[0] = MIN(outer[0], lows[i]);
        outer[1] = MAX(outer[1], highs[i]);
        inner[0] = MAX(inner[0], lows[i]);
        inner[1] = MIN(inner[1], highs[i]);
    }
    if (outer[0] > outer[1])
        return;
    int end = clamp_index(outer[1] + 1, mask->height);
    int solid = MIN(end, clamp_index(inner[0] + 1, mask->height));
    int solid_end = MAX(solid, clamp_index(inner[1], mask->height));
    touch_rows(mask, outer[0], outer[1]);
    shade_rows(mask, column, clamp_index(outer[0], mask->height), solid, lows, highs);
    guint8 *pixels = mask->pixels + column;
    for (gsize row = (gsize)solid, stride = (gsize)mask->stride; row < (gsize)solid_end; row++)
        pixels[row * stride] = 255;
    shade_rows(mask, column, solid_end, end, lows, highs);
}

void tr_mask_close_graph(TrMask *mask, float radius)
{
    /* The stroke is the curve swept by a disc. A slice has a width of its own, which counts towards the
     * disc's. */
    int reach = (int)CLAMP(radius * SLICES, 0, MOST_REACH);
    float rises[2 * MOST_REACH];
    for (int k = 0; k < 2 * reach; k++) {
        float offset = ((float)(k - reach) + 0.5F) / SLICES;
        rises[k] = sqrtf(radius * radius - offset * offset);
    }
    for (int column = 0; column < mask->width; column++) {
        float lows[SLICES] = {EMPTY, EMPTY, EMPTY, EMPTY};
        float highs[SLICES] = {-EMPTY, -EMPTY, -EMPTY, -EMPTY};
        int first = MOST_REACH + column * SLICES - reach;
        for (int k = 0; k < 2 * reach; k++) {
            for (int i = 0; i < SLICES; i++) {
                lows[i] = MIN(lows[i], mask->lows[first + k + i] - rises[k]);
                highs[i] = MAX(highs[i], mask->highs[first + k + i] + rises[k]);
            }
        }
        fill_column(mask, column, lows, highs);
    }
    clear_graph(mask);
}

static inline guint32 blend(guint32 below, guint32 ink, guint32 weight)
{
    guint32 red_blue = (ink & 0xff00ff) * weight + (below & 0xff00ff) * (256 - weight) + 0x800080;
    guint32 alpha_green =
        (ink >> 8 & 0xff00ff) * weight + (below >> 8 & 0xff00ff) * (256 - weight) + 0x800080;
    return (red_blue >> 8 & 0xff00ff) | (alpha_green & 0xff00ff00);
}

/* Most of a mask is empty, and is passed over a word at a time. `target` has the columns `from` to `to`. */
static void paint_row(guint8 *coverage, int stride, guint32 *target, int from, int to, guint32 ink,
                      guint32 opacity)
{
    for (int start = 0; start < stride; start += WORD) {
        guint64 word = 0;
        memcpy(&word, coverage + start, WORD);
        if (word == 0)
            continue;
        for (int x = MAX(start, from); x < MIN(start + WORD, to); x++)
            target[x - from] = blend(target[x - from], ink, (coverage[x] * opacity + 128) >> 8);
        memset(coverage + start, 0, WORD);
    }
}

void tr_mask_paint(TrMask *mask, cairo_surface_t *image, int x, int y, TrColor color)
{
    guint32 ink = 0xff000000 | (guint32)lround(color.red * 255) << 16 |
                  (guint32)lround(color.green * 255) << 8 | (guint32)lround(color.blue * 255);
    int from = MAX(0, -x);
    int to = MIN(mask->width, cairo_image_surface_get_width(image) - x);
    cairo_surface_flush(image);
    for (int row = MAX(mask->top, -y);
         from < to && row < MIN(mask->bottom, cairo_image_surface_get_height(image) - y); row++) {
        guint8 *line = cairo_image_surface_get_data(image) +
                       (gsize)(y + row) * (gsize)cairo_image_surface_get_stride(image);
        paint_row(mask->pixels + (gsize)row * (gsize)mask->stride, mask->stride, (guint32 *)line + x + from,
                  from, to, ink, (guint32)lround(color.alpha * 257));
    }
    cairo_surface_mark_dirty(image);
    mask->top = mask->height;
    mask->bottom = 0;
}
