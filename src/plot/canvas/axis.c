#include "plot/canvas/axis.h"

#include "base/limits.h"

#define NARROWEST 1e-11 /* of a range, relative to its ends */

double tr_axis_coordinate(const TrAxis *axis, double position)
{
    return axis->range.min +
           (position - axis->from) / (axis->to - axis->from) * (axis->range.max - axis->range.min);
}

double tr_axis_value(const TrAxis *axis, double position)
{
    double coordinate = tr_axis_coordinate(axis, position);
    return axis->is_log ? pow(10, coordinate) : coordinate;
}

double tr_axis_speed(const TrAxis *axis, double value, double rate)
{
    return (axis->is_log ? rate / value / G_LN10 : rate) / (axis->range.max - axis->range.min) *
           (axis->to - axis->from);
}

double tr_axis_round_value(const TrAxis *axis, double position)
{
    double value = tr_axis_value(axis, position);
    double grain = pow(10, floor(log10(fabs(tr_axis_value(axis, position + 1) - value))));
    return grain > 0 && isfinite(grain) ? tr_number_snap(round(value / grain) * grain, 15) + 0.0 : value;
}

gboolean tr_axis_can_show(TrRange range, gboolean is_log)
{
    double size = fmax(fabs(range.min), fabs(range.max));
    if (is_log)
        return range.min >= -400 && range.max <= 308 && range.max - range.min > NARROWEST * fmax(size, 1);
    return size <= 4 * TR_MAX_MAGNITUDE && range.max - range.min > fmax(NARROWEST * size, 1e-305);
}

static void add_tick(TrTicks *ticks, const TrAxis *axis, double value, int digits)
{
    double position = tr_axis_position(axis, value);
    if (ticks->count < TR_MAX_TICKS && position > fmin(axis->from, axis->to) - 0.01 &&
        position < fmax(axis->from, axis->to) + 0.01) {
        ticks->positions[ticks->count] = position;
        ticks->labels[ticks->count++] = tr_number_round(value, digits);
    }
}

static void add_even_ticks(TrTicks *ticks, const TrAxis *axis, double room)
{
    double low = tr_axis_value(axis, axis->from);
    double high = tr_axis_value(axis, axis->to);
    double step = tr_number_nice_ceiling((high - low) / room);
    if (floor(high / step + 1e-9) - ceil(low / step - 1e-9) < 1) /* One tick gives no scale. */
        step = tr_number_nice_ceiling(step / 2.6);
    int digits = 2 + (int)log10(fmax(fabs(low), fabs(high)) / step);
    for (int i = 0; i < TR_MAX_TICKS; i++)
        if ((floor(low / step) + i) * step < high + step)
            add_tick(ticks, axis, (floor(low / step) + i) * step + 0.0, digits);
}

static void add_decade_ticks(TrTicks *ticks, const TrAxis *axis, double room)
{
    double decades = axis->range.max - axis->range.min;
    int step = (int)tr_number_nice_ceiling(fmax(1, decades / room));
    for (int power = (int)floor(axis->range.min / step) * step; power <= axis->range.max + 1e-9;
         power += step) {
        if (power < -320)
            continue;
        add_tick(ticks, axis, pow(10, power), 1);
        if (room >= 2.4 * decades) {
            add_tick(ticks, axis, 2 * pow(10, power), 1);
            add_tick(ticks, axis, 5 * pow(10, power), 1);
        }
    }
}

void tr_axis_ticks(const TrAxis *axis, double spacing, TrTicks *ticks)
{
    double room = CLAMP(fabs(axis->to - axis->from) / spacing, 1, 20);
    ticks->count = 0;
    if (axis->is_log && axis->range.max - axis->range.min >= 0.9)
        add_decade_ticks(ticks, axis, room);
    else if (tr_axis_value(axis, axis->to) - tr_axis_value(axis, axis->from) > 1e-306)
        add_even_ticks(ticks, axis, axis->is_log ? fmax(1, room / 2) : room);
}

static TrRange fit_logarithmic(TrRange values)
{
    if (values.min > values.max)
        return (TrRange){0, 1};
    TrRange range = {log10(values.min), log10(values.max)};
    double margin = fmax(0.04 * (range.max - range.min), (1 - (range.max - range.min)) / 2);
    return (TrRange){range.min - margin, fmin(range.max + margin, 308)};
}

TrRange tr_axis_fit(TrRange values, gboolean is_log, double zero_reach)
{
    if (is_log)
        return fit_logarithmic(values);
    double size = fmax(fabs(values.min), fabs(values.max));
    if (values.min > values.max || size < 1e-290)
        return (TrRange){0, 1};
    values = (TrRange){fmax(values.min, -TR_MAX_MAGNITUDE), fmin(values.max, TR_MAX_MAGNITUDE)};
    size = fmin(size, TR_MAX_MAGNITUDE);

    /* Magnifying a flat curve would show only the solver's own small errors. */
    double margin = values.max - values.min > 1e-6 * size ? 0.04 * (values.max - values.min) : 0.1 * size;
    TrRange range = {values.min - margin, values.max + margin};
    if (values.min >= 0 && (range.min <= zero_reach * range.max))
        range = (TrRange){0, fmax(range.max, 1.04 * values.max)};
    double step = tr_number_nice_ceiling((range.max - range.min) / 16);
    return (TrRange){floor(range.min / step) * step, ceil(range.max / step) * step};
}
