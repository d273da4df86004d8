#include "plot/canvas/mask.h"

#include "base/vectors.h"

#include <math.h>

enum {
    SLICES = 4, /* of each column of a graph */
    MOST_REACH = 16 * SLICES,
    WORD = sizeof(guint64),
};

#define EMPTY 1e9F

typedef guint32 Pixels __attribute__((vector_size(WORD * sizeof(guint32))));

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
    return (gsize)mask->stride * SLICES + 2 * (gsize)MOST_REACH + 1;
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

/* Each row is shaded a word at a time, wherever it comes within reach of the segment's line. */
TR_VECTORISED void tr_mask_add_segment(TrMask *mask, float x0, float y0, float x1, float y1, float radius)
{
    float reach = radius + 0.5F;
    float length = sqrtf((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
    float cosine = length > 1e-6F ? (x1 - x0) / length : 1;
    float sine = length > 1e-6F ? (y1 - y0) / length : 0;
    float cosecant = fabsf(sine) > 1e-4F ? 1 / sine : 0;
    float half_width = cosecant != 0 ? reach * fabsf(cosecant) : EMPTY;
    float left = MIN(x0, x1) - reach;
    float right = MAX(x0, x1) + reach;
    int width = mask->width;
    int top = clamp_index(MIN(y0, y1) - reach + 0.5F, mask->height);
    int bottom = clamp_index(MAX(y0, y1) + reach + 0.5F, mask->height);
    touch_rows(mask, (float)top, (float)bottom);

    guint8 *line = mask->pixels + (gsize)top * (gsize)mask->stride;
    for (int row = top; row < bottom; row++, line += mask->stride) {
        float dy = (float)row + 0.5F - y0;
        float centre = x0 + dy * cosine * cosecant;
        int start = clamp_index(MAX(left, centre - half_width) + 0.5F, width) & -WORD;
        int end = clamp_index(MIN(right, centre + half_width) + 0.5F, width);
        for (; start < end; start += WORD) {
            gint32 coverage[WORD];
#pragma omp simd
            for (int i = 0; i < WORD; i++) {
                float dx = (float)(start + i) + 0.5F - x0;
                float along = dx * cosine + dy * sine;
                float across = dy * cosine - dx * sine;
                float beyond = fabsf(along - 0.5F * length) - 0.5F * length;
                beyond = 0.5F * (beyond + fabsf(beyond));
                int share = (int)(255 * (reach - sqrtf(across * across + beyond * beyond)));
                coverage[i] = CLAMP(share, 0, 255);
            }
#pragma omp simd
            for (int i = 0; i < WORD; i++)
                line[start + i] = MAX(line[start + i], (guint8)coverage[i]);
        }
    }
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
static inline void fill_column(TrMask *mask, int column, const float *lows, const float *highs)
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

TR_VECTORISED void tr_mask_close_graph(TrMask *mask, float radius)
{
    /* The stroke is the curve swept by a disc. A slice has a width of its own, which counts towards the
     * disc's. */
    int reach = (int)CLAMP(radius * SLICES, 0, MOST_REACH);
    float rises[2 * MOST_REACH];
    for (int k = 0; k < 2 * reach; k++) {
        float offset = ((float)(k - reach) + 0.5F) / SLICES;
        rises[k] = sqrtf(radius * radius - offset * offset);
    }
    for (int column = 0; column < mask->width; column += WORD) {
        float lows[WORD * SLICES];
        float highs[WORD * SLICES];
        int first = MOST_REACH + column * SLICES - reach;
        for (int i = 0; i < WORD * SLICES; i++) {
            lows[i] = EMPTY;
            highs[i] = -EMPTY;
        }
        for (int k = 0; k < 2 * reach; k++) {
#pragma omp simd
            for (int i = 0; i < WORD * SLICES; i++) {
                lows[i] = MIN(lows[i], mask->lows[first + k + i] - rises[k]);
                highs[i] = MAX(highs[i], mask->highs[first + k + i] + rises[k]);
            }
        }
        for (int i = 0; i < MIN(WORD, mask->width - column); i++)
            fill_column(mask, column + i, lows + (gsize)i * SLICES, highs + (gsize)i * SLICES);
    }
    clear_graph(mask);
}

/* Blends WORD pixels at once. */
static inline void blend(guint32 *pixels, const guint8 *coverage, guint32 ink, guint32 opacity)
{
    Pixels below;
    memcpy(&below, pixels, sizeof below);
    Pixels weight = {coverage[0], coverage[1], coverage[2], coverage[3],
                     coverage[4], coverage[5], coverage[6], coverage[7]};
    weight = (weight * opacity + 128) >> 8;
    Pixels red_blue = (ink & 0xff00ff) * weight + (below & 0xff00ff) * (256 - weight) + 0x800080;
    Pixels alpha_green = (ink >> 8 & 0xff00ff) * weight + (below >> 8 & 0xff00ff) * (256 - weight) + 0x800080;
    below = (red_blue >> 8 & 0xff00ff) | (alpha_green & 0xff00ff00);
    memcpy(pixels, &below, sizeof below);
}

/* Most of a mask is empty, and is passed over a word at a time. `target` has the columns `from` to `to`. */
TR_VECTORISED static void paint_row(guint8 *restrict coverage, int stride, guint32 *restrict target, int from,
                                    int to, guint32 ink, guint32 opacity)
{
    for (int start = 0; start < stride; start += WORD) {
        guint64 word = 0;
        memcpy(&word, coverage + start, WORD);
        if (G_LIKELY(word == 0))
            continue;
        int first = MAX(start, from);
        int count = MIN(start + WORD, to) - first;
        if (count == WORD) {
            blend(target + start - from, coverage + start, ink, opacity);
        } else if (count > 0) {
            guint32 edge[WORD] = {0};
            memcpy(edge + first - start, target + first - from, count * sizeof *edge);
            blend(edge, coverage + start, ink, opacity);
            memcpy(target + first - from, edge + first - start, count * sizeof *edge);
        }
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
