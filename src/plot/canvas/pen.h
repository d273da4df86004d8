/* Draws curves inside a frame: through a mask on an image, and as real strokes in SVG or PDF. Points may lie
 * any distance outside the frame, and one that is not finite breaks the curve. */
#pragma once

#include "plot/canvas/mask.h"
#include "plot/canvas/theme.h"

typedef struct {
    double x;
    double y;
} TrPoint;

typedef struct {
    double x;
    double y;
    double width;
    double height;
} TrRect;

typedef struct {
    TrColor color;
    double width;
    double dash;       /* the length of a dash; 0 for a solid line */
    gboolean is_graph; /* x never decreases; a break narrower than the line closes up */
} TrStroke;

typedef struct {
    cairo_t *cr;
    TrRect frame; /* with room for a line along its edge */
    TrMask *mask; /* NULL on a vector surface */
    double scale;

    TrStroke stroke;
    TrPoint drawn;   /* where the ink ends; NAN after a break */
    TrPoint pending; /* a later point, too near to be worth a segment yet; or NAN */
    double travelled;
} TrPen;

static inline gboolean tr_rect_contains(TrRect rect, TrPoint point)
{
    return point.x >= rect.x && point.x <= rect.x + rect.width && point.y >= rect.y &&
           point.y <= rect.y + rect.height;
}

static inline TrRect tr_rect_grow(TrRect rect, double margin)
{
    return (TrRect){rect.x - margin, rect.y - margin, rect.width + 2 * margin, rect.height + 2 * margin};
}

/* Makes the rounded rectangle the current path. */
void tr_rect_trace_rounded(cairo_t *cr, TrRect box, double radius);

/* The frame must lie on whole units. On an image, `cr` must have no transformation or clip of its own. */
void tr_pen_init(TrPen *pen, cairo_t *cr, TrRect frame);
void tr_pen_clear(TrPen *pen);

/* Everything between these two calls is painted at once, so a translucent curve does not darken where it
 * crosses itself. */
void tr_pen_begin(TrPen *pen, TrStroke stroke);
void tr_pen_finish(TrPen *pen);

void tr_pen_add(TrPen *pen, TrPoint point);
void tr_pen_break(TrPen *pen);

/* A segment on its own. */
void tr_pen_segment(TrPen *pen, TrPoint from, TrPoint to);

/* A disc as wide as the stroke, at a point within the frame. */
void tr_pen_dot(TrPen *pen, TrPoint centre);

/* Draws a horizontal sample of `stroke`, as a key shows it. */
void tr_pen_draw_swatch(cairo_t *cr, TrStroke stroke, double x, double y, double width);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrPen, tr_pen_clear)
