/* A trajectory in the phase plane. */
#pragma once

#include "plot/phase/plane.h"

/* Where a row lies on the screen. */
TrPoint tr_orbit_point(const TrPlane *plane, const double *row);

/* The first adds the curve during `times` to the pen's stroke. The second adds the jumps that pulses make. */
void tr_orbit_trace(const TrPlane *plane, TrPen *pen, const TrTrajectory *trajectory, TrRange times);
void tr_orbit_trace_jumps(const TrPlane *plane, TrPen *pen, const TrTrajectory *trajectory, TrRange times);

/* The orbit's line width, which is thinner if it winds round so often that the turns would merge. */
double tr_orbit_width(const TrPlane *plane, const TrTrajectory *trajectory);

/* Draws up to `most` arrowheads along the orbit's first visible stretch. */
void tr_orbit_draw_arrows(const TrPlane *plane, cairo_t *cr, const TrTrajectory *trajectory, TrColor color,
                          guint most);

void tr_orbit_draw_arrowhead(const TrTheme *theme, cairo_t *cr, TrPoint centre, double angle, TrColor color);

/* The mark of a starting point. */
void tr_orbit_draw_start(const TrTheme *theme, cairo_t *cr, TrPoint point, gboolean is_main);
void tr_orbit_draw_start_swatch(const TrTheme *theme, cairo_t *cr, guint id, double x, double y,
                                double width);

/* The mark of the state at the cursor's time. */
void tr_orbit_draw_present(const TrTheme *theme, cairo_t *cr, TrPoint point);
