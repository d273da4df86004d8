#pragma once

#include <glib.h>

static inline double milliseconds(void)
{
    return (double)g_get_monotonic_time() / 1000;
}

static inline int compare_times(gconstpointer first, gconstpointer second)
{
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

/* The value below which `share` of the `times` lie. */
static inline double quantile(GArray *times, double share)
{
    g_array_sort(times, compare_times);
    return g_array_index(times, double, (guint)(share * (times->len - 1)));
}
