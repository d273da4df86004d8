/* Draws lines into an 8-bit mask by their coverage of each pixel. For curves of thousands of points this is
 * many times faster than cairo_stroke(), which must first work out how the stroke's outline crosses
 * itself. Positions and radii are in the mask's pixels. */
#pragma once

#include "plot/canvas/theme.h"

typedef struct TrMask TrMask;

TrMask *tr_mask_new(int width, int height);
void tr_mask_free(TrMask *mask);

/* A segment with round ends. */
void tr_mask_add_segment(TrMask *mask, float x0, float y0, float x1, float y1, float radius);

/* A segment of a curve that never turns back: x1 >= x0. Only each column's extent is kept, so the cost does
 * not grow with the number of cycles. tr_mask_close_graph() draws them all. */
void tr_mask_add_to_graph(TrMask *mask, float x0, float y0, float x1, float y1);
void tr_mask_close_graph(TrMask *mask, float radius);

/* Paints a 32-bit `image` through the mask, whose corner goes at its pixel (x, y), and clears the mask. */
void tr_mask_paint(TrMask *mask, cairo_surface_t *image, int x, int y, TrColor color);
