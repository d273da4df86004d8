/* Draws lines into an A8 image by their coverage of each pixel. For curves of thousands of points this is
 * some fifty times faster than cairo_stroke(), which must first work out how the stroke's outline crosses
 * itself. Positions and radii are in the mask's pixels. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct TrMask TrMask;

TrMask *tr_mask_new(int width, int height, double scale);
void tr_mask_free(TrMask *mask);

/* A segment with round ends. */
void tr_mask_add_segment(TrMask *mask, float x0, float y0, float x1, float y1, float radius);

/* A segment of a curve that never turns back: x1 >= x0. Only each column's extent is kept, so the cost does
 * not grow with the number of cycles. tr_mask_close_graph() draws them all. */
void tr_mask_add_to_graph(TrMask *mask, float x0, float y0, float x1, float y1);
void tr_mask_close_graph(TrMask *mask, float radius);

/* Paints the source through the mask, whose corner goes at (x, y), and clears the mask. */
void tr_mask_paint(TrMask *mask, cairo_t *cr, double x, double y);
