/* Maps values to positions, and chooses round ranges and ticks.
 * An axis's coordinate is the value itself or, on a logarithmic axis, its logarithm to base 10. */
#pragma once

#include "base/number.h"
#include "solve/run/trajectory.h"

#include <math.h>

enum {
    TR_MAX_TICKS = 64,
};

typedef struct {
    TrRange range; /* in coordinates */
    gboolean is_log;
    double from; /* the positions of the range's two ends */
    double to;
} TrAxis;

typedef struct {
    guint count;
    double positions[TR_MAX_TICKS];
    TrNumberText labels[TR_MAX_TICKS];
} TrTicks;

/* On a logarithmic axis, zero lies far beyond the low end, and a negative value gives NAN. */
static inline double tr_axis_position(const TrAxis *axis, double value)
{
    double coordinate = !axis->is_log ? value : value == 0 ? -1e4 : log10(value);
    return axis->from +
           (coordinate - axis->range.min) / (axis->range.max - axis->range.min) * (axis->to - axis->from);
}

double tr_axis_coordinate(const TrAxis *axis, double position);
double tr_axis_value(const TrAxis *axis, double position);

/* How fast a position moves while the value there changes at `rate`. */
double tr_axis_speed(const TrAxis *axis, double value, double rate);

/* The value at `position`, with no more digits than a pixel tells apart. */
double tr_axis_round_value(const TrAxis *axis, double position);

/* Round ticks, at least `spacing` apart. */
void tr_axis_ticks(const TrAxis *axis, double spacing, TrTicks *ticks);

/* Returns a range of coordinates with round ends and some room around `values`, which may be empty or a
 * single point. A linear range extends to zero if that wastes no more than the share `zero_reach` of it. */
TrRange tr_axis_fit(TrRange values, gboolean is_log, double zero_reach);

/* Whether doubles can still tell the pixels of such a range apart. */
gboolean tr_axis_can_show(TrRange range, gboolean is_log);
