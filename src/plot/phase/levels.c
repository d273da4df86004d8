#include "plot/phase/levels.h"

#include "base/number.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_SORTED = 700,
    WANTED = 9,
};

static int compare(const void *first, const void *second)
{
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

static void add(TrLevels *levels, double height, double value)
{
    if (levels->count < TR_MAX_LEVELS && isfinite(height) &&
        (levels->count == 0 || height > levels->heights[levels->count - 1])) {
        levels->heights[levels->count] = height;
        levels->values[levels->count++] = value;
    }
}

/* Chooses evenly spaced levels. Returns FALSE if most of the plane would fall between two of them. */
static gboolean choose_even(TrLevels *levels, const double *sorted, gsize count, gboolean is_log)
{
    double low = is_log ? exp(sorted[count / 50]) : sorted[count / 50];
    double high = is_log ? exp(sorted[count - 1]) : sorted[count - 1];
    if (!(high - low > 1e-9 * fabs(high) && high - low > 1e-290 && high - low < 1e290))
        return FALSE;
    double step = tr_number_nice_ceiling((high - low) / (TR_MAX_LEVELS - 1));
    for (int i = 1; (floor(low / step) + i) * step < high && i <= TR_MAX_LEVELS; i++) {
        double value = tr_number_snap((floor(low / step) + i) * step, 12);
        add(levels, is_log ? log(value) : value, value);
    }
    guint central = 0;
    for (guint i = 0; i < levels->count; i++)
        central += levels->heights[i] > sorted[count / 5] && levels->heights[i] < sorted[4 * count / 5];
    return central >= 2;
}

/* Bands of equal area, with each level rounded as far as its neighbours allow. */
static void choose_by_area(TrLevels *levels, const double *sorted, gsize count, gboolean is_log)
{
    levels->count = 0;
    for (gsize i = 1; i <= WANTED; i++) {
        double height = sorted[i * count / (WANTED + 1)];
        double room = (height - sorted[(i - 1) * count / (WANTED + 1)]) / 3;
        double value = is_log ? exp(height) : height;
        for (int digits = 1; digits < 12 && isnormal(value); digits++) {
            double rounded = tr_number_snap(value, digits);
            if (fabs((is_log ? log(rounded) : rounded) - height) <= room) {
                value = rounded;
                height = is_log ? log(rounded) : rounded;
                break;
            }
        }
        if (room > 0)
            add(levels, height, isnormal(value) || !is_log ? value : NAN);
    }
}

void tr_levels_choose(TrLevels *levels, const double *samples, gsize n_samples, gboolean is_log)
{
    double sorted[MOST_SORTED];
    gsize count = 0;
    /* Steps of the golden ratio spread the samples evenly, whatever the width of the grid. */
    for (gsize i = 0; i < MOST_SORTED; i++) {
        sorted[count] = samples[(gsize)(fmod((double)i * 0.6180339887, 1) * (double)n_samples)];
        count += isfinite(sorted[count]) != 0;
    }
    qsort(sorted, count, sizeof(double), compare);
    levels->count = 0;
    if (count > WANTED && !choose_even(levels, sorted, count, is_log))
        choose_by_area(levels, sorted, count, is_log);
}
