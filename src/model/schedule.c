#include "model/schedule.h"

typedef enum {
    CLOSE = -1,
    PULSE = 0,
    OPEN = 1,
} EventKind;

typedef struct {
    double time;
    guint perturbation;
    EventKind kind;
} Event;

struct TrSchedule {
    const TrScenario *scenario;
    GArray *events; /* by time, then in list order */
    guint next;
    guint *targets;    /* for each perturbation, its quantity */
    int *open_windows; /* for each perturbation */
    double *parameters;
};

double tr_perturbation_apply(const TrPerturbation *perturbation, double value)
{
    switch (perturbation->action) {
    case TR_ACTION_ADD:
        return value + perturbation->value;
    case TR_ACTION_MULTIPLY:
        return value * perturbation->value;
    default:
        return perturbation->value;
    }
}

double tr_perturbation_time(const TrPerturbation *perturbation, double k)
{
    return k == 0 ? perturbation->at : perturbation->at + k * perturbation->every;
}

static gboolean comes_before(double a, double b, double origin)
{
    return a < b && !tr_same_instant(a, b, origin);
}

TrRepeats tr_perturbation_repeats(const TrPerturbation *perturbation, double start, double end)
{
    double at = perturbation->at;
    double until = fmin(perturbation->until, end);
    if (comes_before(end, at, start))
        return (TrRepeats){0, -1};
    if (isnan(perturbation->every))
        return (TrRepeats){0, 0};

    double earliest = start - fmax(perturbation->duration, 0);
    TrRepeats repeats = {fmax(0, round((earliest - at) / perturbation->every)),
                         fmax(0, round((until - at) / perturbation->every))};
    if (comes_before(tr_perturbation_time(perturbation, repeats.first), earliest, at))
        repeats.first++;
    if (comes_before(until, tr_perturbation_time(perturbation, repeats.last), at))
        repeats.last--;
    return repeats;
}

double tr_perturbation_count(const TrPerturbation *perturbation, const TrTimeSpan *span)
{
    TrRepeats repeats = tr_perturbation_repeats(perturbation, span->start, span->end);
    return !perturbation->enabled || repeats.last < repeats.first ? 0 : repeats.last - repeats.first + 1;
}

static void add_event(TrSchedule *schedule, Event event, double origin)
{
    const TrTimeSpan *span = &schedule->scenario->time;
    if (tr_same_instant(event.time, span->start, origin))
        event.time = span->start;
    if (tr_same_instant(event.time, span->end, origin))
        event.time = span->end;
    if (event.time > span->end || (event.kind == PULSE && event.time < span->start))
        return;
    event.time = fmax(event.time, span->start);
    g_array_append_val(schedule->events, event);
}

static void add_occurrences(TrSchedule *schedule, guint index)
{
    const TrScenario *scenario = schedule->scenario;
    const TrPerturbation *perturbation = &g_array_index(scenario->perturbations, TrPerturbation, index);
    double first = tr_perturbation_repeats(perturbation, scenario->time.start, scenario->time.end).first;
    guint count = (guint)tr_perturbation_count(perturbation, &scenario->time);

    schedule->targets[index] = (guint)tr_scenario_find_quantity(scenario, perturbation->target);
    EventKind kind = schedule->targets[index] < scenario->species->len ? PULSE : OPEN;
    for (guint k = 0; k < count; k++) {
        double time = tr_perturbation_time(perturbation, first + k);
        add_event(schedule, (Event){time, index, kind}, perturbation->at);
        if (!isnan(perturbation->duration))
            add_event(schedule, (Event){time + perturbation->duration, index, CLOSE}, perturbation->at);
    }
}

static int compare_events(gconstpointer first, gconstpointer second)
{
    const Event *a = first;
    const Event *b = second;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    return (a->perturbation > b->perturbation) - (a->perturbation < b->perturbation);
}

/* Gives times that differ by rounding one value, so that list order decides between them. */
static void sort_events(TrSchedule *schedule)
{
    g_array_sort(schedule->events, compare_events);
    Event *events = (Event *)schedule->events->data;
    for (guint i = 1; i < schedule->events->len; i++)
        if (tr_same_instant(events[i - 1].time, events[i].time, schedule->scenario->time.start))
            events[i].time = events[i - 1].time;
    g_array_sort(schedule->events, compare_events);
}

TrSchedule *tr_schedule_new(const TrScenario *scenario)
{
    TrSchedule *schedule = g_new0(TrSchedule, 1);
    schedule->scenario = scenario;
    schedule->events = g_array_new(FALSE, FALSE, sizeof(Event));
    schedule->targets = g_new0(guint, scenario->perturbations->len);
    schedule->open_windows = g_new0(int, scenario->perturbations->len);
    schedule->parameters = tr_scenario_parameter_values(scenario);
    for (guint i = 0; i < scenario->perturbations->len; i++)
        add_occurrences(schedule, i);
    sort_events(schedule);
    return schedule;
}

void tr_schedule_free(TrSchedule *schedule)
{
    g_array_unref(schedule->events);
    g_free(schedule->targets);
    g_free(schedule->open_windows);
    g_free(schedule->parameters);
    g_free(schedule);
}

double tr_schedule_next_time(const TrSchedule *schedule)
{
    if (schedule->next == schedule->events->len)
        return INFINITY;
    return g_array_index(schedule->events, Event, schedule->next).time;
}

static void update_parameter(TrSchedule *schedule, guint target)
{
    const TrScenario *scenario = schedule->scenario;
    double value = tr_scenario_quantity(scenario, target)->value;
    for (guint i = 0; i < scenario->perturbations->len; i++)
        if (schedule->targets[i] == target && schedule->open_windows[i] > 0)
            value = tr_perturbation_apply(&g_array_index(scenario->perturbations, TrPerturbation, i), value);
    schedule->parameters[target - scenario->species->len] = value;
}

void tr_schedule_advance(TrSchedule *schedule, TrPulseFunc on_pulse, gpointer data)
{
    double time = tr_schedule_next_time(schedule);
    while (isfinite(time) && tr_schedule_next_time(schedule) == time) {
        Event event = g_array_index(schedule->events, Event, schedule->next++);
        guint target = schedule->targets[event.perturbation];
        if (event.kind == PULSE) {
            on_pulse(target,
                     &g_array_index(schedule->scenario->perturbations, TrPerturbation, event.perturbation),
                     data);
        } else {
            schedule->open_windows[event.perturbation] += event.kind;
            update_parameter(schedule, target);
        }
    }
}

const double *tr_schedule_parameters(const TrSchedule *schedule)
{
    return schedule->parameters;
}

static gboolean is_open(const TrPerturbation *window, double time)
{
    TrRepeats repeats = tr_perturbation_repeats(window, time, time);
    double end = tr_perturbation_time(window, repeats.last) + window->duration;
    return window->enabled && repeats.last >= repeats.first &&
           (isnan(end) || comes_before(time, end, window->at));
}

TrScenario *tr_schedule_freeze(const TrScenario *scenario, double time)
{
    TrScenario *frozen = tr_scenario_copy_unperturbed(scenario);
    for (guint i = 0; i < scenario->perturbations->len; i++) {
        const TrPerturbation *window = &g_array_index(scenario->perturbations, TrPerturbation, i);
        TrQuantity *target =
            is_open(window, time)
                ? tr_scenario_quantity(frozen, (guint)tr_scenario_find_quantity(frozen, window->target))
                : NULL;
        if (target && !target->rate)
            target->value = tr_perturbation_apply(window, target->value);
    }
    return frozen;
}
