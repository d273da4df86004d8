#pragma once

#include <glib.h>

/* From `min` to `max`; empty when min > max. */
typedef struct {
    double min;
    double max;
} TrRange;

#define TR_RANGE_EMPTY ((TrRange){G_MAXDOUBLE, -G_MAXDOUBLE})

static inline void tr_range_include(TrRange *range, double value)
{
    range->min = value < range->min ? value : range->min;
    range->max = value > range->max ? value : range->max;
}

static inline gboolean tr_range_equal(TrRange first, TrRange second)
{
    return first.min == second.min && first.max == second.max;
}
