#include "sweep/ending.h"

#include <math.h>

/* A species is at rest if it swings by less than this share of its size in an epoch, and a tiny population
 * has no trend if it changes by less. A signed species may rest at zero, so it may also swing by the second
 * share of its peak. */
#define RESTING_SWING 1e-5
#define SIGNED_RESTING_SWING (0.01 * RESTING_SWING)
/* A turn counts only if it is further than this share of the species' size from the last turn. */
#define LEAST_TURN 1e-6

/* As shares of a species' swing. */
#define REPEATING_SHARE 1e-3              /* two epochs' ranges agree this well in a regular cycle */
#define WANDERING_SHARE 0.15              /* and this well in an irregular one */
#define PEAK_CHANGE (3 * REPEATING_SHARE) /* two peaks in a row differ if they are further apart */

/* Multiplies the first two of those shares where troughs are compared by their logarithms. */
#define TROUGH_LENIENCE 3

/* A run is unbounded once a species is beyond this size, and beyond this many times the largest start. */
#define UNBOUNDED_FACTOR 1e60

/* A run counts as steady only in an epoch that began within this share of the time so far. */
#define LATEST_STEADY_START 0.85
/* Past the problem's duration, an epoch also ends once the time so far has grown by this factor. */
#define EPOCH_TIME_FACTOR 4

enum {
    SHORTEST_EPOCH = 10,        /* in steps */
    EPOCH_DIVISOR = 3,          /* an epoch has the steps before it divided by this */
    STIFF_EPOCH = 150,          /* so many steps without a turn suggest stiffness */
    MOST_TURNS = 160,           /* kept for one species */
    FEWEST_IRREGULAR_TURNS = 8, /* in an epoch, for irregular swings to count as lasting */
};

/* The value of an epoch's `peak_changes` with both bits set. */
enum {
    PEAKS_ROSE_AND_FELL = 3,
};

typedef enum {
    MOVING,
    DYING,
    RESTING,
    REPEATING,
    WANDERING, /* irregular, but within the same bounds */
} Behaviour;

static void begin_epoch(TrEndingDetector *detector)
{
    for (guint i = 0; i < detector->model->n_species; i++) {
        TrSpeciesHistory *species = &detector->species[i];
        species->epochs[2] = species->epochs[1];
        species->epochs[1] = species->epochs[0];
        species->epochs[0] = (TrEpoch){{species->value, species->value}};
    }
    detector->epoch_first_step = detector->n_steps;
    detector->epoch_start = detector->elapsed;
    if (detector->extremes)
        g_array_set_size(detector->extremes, 0);
}

void tr_ending_detector_restart(TrEndingDetector *detector)
{
    detector->n_steps = 0;
    detector->elapsed = 0;
    detector->may_be_stiff = FALSE;
}

static void begin(TrEndingDetector *detector, const double *state, const double *growth)
{
    detector->bound = UNBOUNDED_FACTOR;
    for (guint i = 0; i < detector->model->n_species; i++) {
        detector->species[i] = (TrSpeciesHistory){state[i], growth[i], fabs(state[i]), state[i], NAN};
        detector->bound = MAX(detector->bound, UNBOUNDED_FACTOR * fabs(state[i]));
    }
    begin_epoch(detector);
}

/* The turning value of the cubic from `y0` to `y1` whose slopes, by the step, are `d0` and `d1`. */
static double find_turn(double y0, double y1, double d0, double d1)
{
    double b = 3 * (y1 - y0) - 2 * d0 - d1;
    double a = d0 + d1 - 2 * (y1 - y0);
    double s = d0 / (copysign(sqrt(fmax(0, b * b - 3 * a * d0)), d0) - b);
    return s >= 0 && s <= 1 ? y0 + s * (d0 + s * (b + s * a)) : y1;
}

/* Tiny turns are ignored, because a solver at the edge of its stability makes them by itself. */
static void note_turn(TrEndingDetector *detector, guint index, double value, int direction)
{
    TrSpeciesHistory *species = &detector->species[index];
    TrEpoch *epoch = &species->epochs[0];
    if (direction == -species->next_turn ||
        direction * (value - species->last_turn) <= LEAST_TURN * fabs(value))
        return;
    species->next_turn = -direction;
    species->last_turn = value;
    tr_range_include(&epoch->range, value);
    if (epoch->n_turns++ < MOST_TURNS && detector->extremes)
        g_array_append_vals(detector->extremes, &(TrExtreme){index, value}, 1);
    if (direction < 0)
        return;
    double change = (value - species->last_peak) / (epoch->range.max - epoch->range.min);
    epoch->peak_changes |= (guint)(change > PEAK_CHANGE) | (guint)(change < -PEAK_CHANGE) << 1;
    species->last_peak = value;
}

static void update_species(TrEndingDetector *detector, guint index, double h, double value, double growth)
{
    TrSpeciesHistory *species = &detector->species[index];
    int direction = species->growth > 0 ? 1 : -1;
    if (species->growth * growth < 0 && fabs(value - species->last_turn) > LEAST_TURN * fabs(value)) {
        /* Interpolating a population's logarithm is smoother, and keeps a trough above zero. */
        gboolean in_logs = detector->model->self_factor[index];
        double turn = find_turn(in_logs ? log(species->value) : species->value, in_logs ? log(value) : value,
                                h * species->growth, h * growth);
        note_turn(detector, index, in_logs ? exp(turn) : turn, direction);
    }
    species->epochs[0].trend += h * (species->growth + growth) / 2;
    tr_range_include(&species->epochs[0].range, value);
    species->peak_size = MAX(species->peak_size, fabs(value));
    species->value = value;
    species->growth = growth;
}

static double swing_of(const TrEpoch *epoch)
{
    return epoch->range.max - epoch->range.min;
}

/* Troughs are also compared by their logarithms: on an orbit that passes a ring of saddles the swings look
 * alike, but each trough is deeper than the last. */
static gboolean ranges_agree(const TrEpoch *now, const TrEpoch *before, double share, gboolean is_population)
{
    double allowed = share * swing_of(now);
    double depth = is_population && now->range.min > 0 ? log(now->range.max / now->range.min) : 0;
    return now->n_turns > 1 && before->n_turns > 1 && fabs(now->range.max - before->range.max) <= allowed &&
           fabs(now->range.min - before->range.min) <= allowed &&
           (depth == 0 ||
            fabs(log(now->range.min / before->range.min)) <= TROUGH_LENIENCE * share * (1 + depth));
}

static Behaviour classify_species(const TrEndingDetector *detector, guint index)
{
    const TrSpeciesHistory *species = &detector->species[index];
    const TrEpoch *epochs = species->epochs;
    gboolean is_population = !detector->model->is_signed[index];
    gboolean is_tiny = is_population && epochs->range.max <= TR_DIED_OUT_SHARE * species->peak_size;
    double size = MAX(fabs(epochs->range.min), fabs(epochs->range.max));
    if (is_tiny &&
        (size == 0 || epochs->trend < -RESTING_SWING * (detector->model->self_factor[index] ? 1 : size)))
        return DYING;
    if (is_tiny && detector->model->self_factor[index] && epochs->trend > RESTING_SWING)
        return MOVING;
    if (swing_of(epochs) <=
        RESTING_SWING * size + (is_population ? 0 : SIGNED_RESTING_SWING * species->peak_size))
        return RESTING;
    gboolean has_waited = detector->n_steps >= detector->patience;
    if (ranges_agree(epochs, epochs + 1, REPEATING_SHARE, is_population) &&
        (has_waited || epochs->peak_changes != PEAKS_ROSE_AND_FELL))
        return REPEATING;
    return has_waited && ranges_agree(epochs, epochs + 1, WANDERING_SHARE, is_population) &&
                   ranges_agree(epochs, epochs + 2, WANDERING_SHARE, is_population)
               ? WANDERING
               : MOVING;
}

/* Beats that die down are irregular too, so the swing must be no smaller than it was two epochs ago. */
static gboolean is_lastingly_irregular(const TrSpeciesHistory *species)
{
    return species->epochs->peak_changes == PEAKS_ROSE_AND_FELL &&
           species->epochs->n_turns >= FEWEST_IRREGULAR_TURNS &&
           swing_of(species->epochs) >= swing_of(species->epochs + 2);
}

static void keep_extremes(TrEndingDetector *detector, const Behaviour *behaviours)
{
    guint kept = 0;
    TrExtreme *extremes = (TrExtreme *)detector->extremes->data;
    for (guint i = 0; i < detector->extremes->len; i++) {
        gboolean is_new = behaviours[extremes[i].species] >= REPEATING;
        double near = REPEATING_SHARE * swing_of(detector->species[extremes[i].species].epochs);
        for (guint j = 0; is_new && j < kept; j++)
            is_new = extremes[j].species != extremes[i].species ||
                     fabs(extremes[j].value - extremes[i].value) > near;
        if (is_new)
            extremes[kept++] = extremes[i];
    }
    g_array_set_size(detector->extremes, kept);
    for (guint i = 0; i < detector->model->n_species; i++)
        if (behaviours[i] < REPEATING)
            g_array_append_vals(detector->extremes,
                                &(TrExtreme){i, behaviours[i] == DYING ? 0 : detector->species[i].value}, 1);
}

static TrVerdict classify_epoch(TrEndingDetector *detector)
{
    Behaviour behaviours[TR_MAX_SPECIES] = {MOVING};
    Behaviour most_active = DYING;
    gboolean any_lasts = FALSE;
    TrSpeciesSet survivors = 0;
    for (guint i = 0; i < detector->model->n_species; i++) {
        behaviours[i] = classify_species(detector, i);
        if (behaviours[i] == MOVING)
            return (TrVerdict){TR_ENDING_UNKNOWN};
        most_active = MAX(most_active, behaviours[i]);
        any_lasts |= behaviours[i] == WANDERING && is_lastingly_irregular(&detector->species[i]);
        if (behaviours[i] != DYING && !detector->model->is_signed[i])
            survivors |= TR_SPECIES_BIT(i);
    }
    /* A change that is slower than the problem's duration would pass for steady over a shorter time. */
    gboolean is_long = detector->elapsed >= tr_problem_duration(detector->problem) &&
                       detector->epoch_start <= LATEST_STEADY_START * detector->elapsed;
    if (most_active == WANDERING ? !any_lasts : most_active <= RESTING && !is_long)
        return (TrVerdict){TR_ENDING_UNKNOWN};
    if (detector->extremes)
        keep_extremes(detector, behaviours);
    return (TrVerdict){most_active <= RESTING ? TR_ENDING_STEADY : TR_ENDING_CYCLING, survivors};
}

static TrVerdict end_epoch(TrEndingDetector *detector)
{
    TrVerdict verdict = classify_epoch(detector);
    if (verdict.ending != TR_ENDING_UNKNOWN)
        return verdict;
    detector->may_be_stiff = detector->n_steps - detector->epoch_first_step >= STIFF_EPOCH;
    for (guint i = 0; i < detector->model->n_species; i++)
        detector->may_be_stiff &= detector->species[i].epochs->n_turns == 0;
    begin_epoch(detector);
    return (TrVerdict){detector->n_steps >= detector->most_steps ? TR_ENDING_UNSETTLED : TR_ENDING_UNKNOWN};
}

TrVerdict tr_ending_detector_observe(TrEndingDetector *detector, double time, const double *state,
                                     const double *growth)
{
    double elapsed = time - detector->problem->span.min;
    if (detector->n_steps++ == 0) {
        begin(detector, state, growth);
        return (TrVerdict){TR_ENDING_UNKNOWN};
    }
    for (guint i = 0; i < detector->model->n_species; i++) {
        if (fabs(state[i]) > detector->bound)
            return (TrVerdict){TR_ENDING_UNBOUNDED};
        update_species(detector, i, elapsed - detector->elapsed, state[i], growth[i]);
    }
    detector->elapsed = elapsed;
    guint steps = detector->n_steps - detector->epoch_first_step;
    gboolean is_over = steps >= MAX(SHORTEST_EPOCH, detector->epoch_first_step / EPOCH_DIVISOR) ||
                       (steps >= 2 && elapsed >= EPOCH_TIME_FACTOR * detector->epoch_start &&
                        elapsed >= tr_problem_duration(detector->problem));
    return is_over ? end_epoch(detector) : (TrVerdict){TR_ENDING_UNKNOWN};
}
