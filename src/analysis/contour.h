/* Level curves of a function of the plane, by marching squares. */
#pragma once

#include "analysis/slice.h"

/* The grid's lines lie at these values, which need not be evenly spaced. */
typedef struct {
    guint columns;
    guint rows;
    const double *xs;
    const double *ys;
} TrGrid;

typedef struct {
    double x;
    double y;
    gboolean starts;  /* a new loop */
    gboolean genuine; /* the function has the level here, and does not merely jump past it */
} TrContourPoint;

/* The function's values on the grid, row by row. */
double *tr_contour_sample(TrSurface *surface, TrGrid grid);

/* Appends closed loops of TrContourPoint round the region above `level`. Where a loop follows the grid's
 * border, a pole or the edge of the function's domain, its points are not genuine. */
void tr_contour_trace(TrSurface *surface, TrGrid grid, const double *samples, double level, GArray *points);

/* Appends such loops for every branch on which the `rate` of the species on `axis` (0 or 1) is zero. */
void tr_contour_nullcline(TrSlice *slice, TrNodeId rate, guint axis, TrGrid grid, GArray *points);
