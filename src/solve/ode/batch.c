#include "solve/ode/batch.h"

#include "solve/events.h"
#include "solve/ode/dop853-tableau.h"

#include <float.h>

/* A self-factor population is negligible below this share of its peak. */
#define NEGLIGIBLE 1e-20

/* A fall by this further factor must change no population by this many e-folds in a run. */
#define FURTHER 1e-3
#define UNFELT 1e-9

#define VANISHING 1e-14 /* of its peak */
/* The formulas do not see a negligible population rise, so a step may take it only so many e-folds above its
 * floor. */
#define OVERSHOOT 10

#define FIRST_STEP 1e-3     /* of the run's duration */
#define SHORTEST_STEP 1e-30 /* of that duration, on top of what the time can resolve */
#define LONGEST_STEP 1e290  /* keeps a step finite where the run has no end */
#define SAFETY_FACTOR 0.9   /* times the step whose error would just meet the tolerance */

/* Added to divisors, so that a step without any error needs no branch. */
#define LEAST_SQUARED_ERROR 1e-200
#define LEAST_ERROR 1e-20

/* Once a self-factor population is negligible, the formulas see it as constant, at `floor`, while y is the
 * logarithm of how far it is from there. So that no loop branches, the formulas always see y * plain + floor.
 */
typedef struct {
    TrWide y;
    TrWide plain; /* 1, or 0 while it is negligible */
    TrWide floor; /* 0 unless it is negligible */
    TrWide peak;
    TrWide next;
    TrWide stages[DOP853_STAGES];
    TrWide *input;
    const TrWide *growth;
    gboolean is_self_factor;

} Species;

struct TrBatch {
    TrWideEvaluator *evaluator;
    TrWide *clock; /* the evaluator's */
    const TrProblem *problem;
    double end;
    double longest_step;
    gboolean may_use_floor;
    gboolean has_mixed_forms; /* some species are self-factors, and some are not */

    TrWide time;
    TrWide h;
    TrWide error;  /* of the attempt, where 1 is what the tolerance allows */
    TrWide factor; /* for the next step */
    TrSlotStatus statuses[TR_SLOTS];
    guint n;
    Species species[];
};

/* Whether the growths stay the same as one negligible population, or all together, fall further. A ratio such
 * as N/(N + P) does not. */
static gboolean is_floor_harmless(const TrProblem *problem)
{
    const TrModel *model = problem->model;
    guint n = model->n_species;
    g_autoptr(TrEvaluator) evaluator = tr_evaluator_new(model->growth, tr_problem_parameters(problem));
    for (guint fallen = 0; fallen <= n; fallen++) {
        double growths[2][TR_MAX_SPECIES];
        for (int deeper = 0; deeper < 2; deeper++) {
            double state[TR_MAX_SPECIES];
            for (guint i = 0; i < n; i++) {
                gboolean falls = model->self_factor[i] && (fallen == n || fallen == i);
                state[i] = problem->values[i] * (falls ? NEGLIGIBLE * (deeper ? pow(FURTHER, 1 + i) : 1) : 1);
            }
            tr_evaluator_run(evaluator, problem->span.min, state, growths[deeper]);
        }
        for (guint i = 0; i < n; i++)
            if (model->self_factor[i] &&
                !(fabs(growths[0][i] - growths[1][i]) * tr_problem_pace(problem) < UNFELT))
                return FALSE;
    }
    return TRUE;
}

TrBatch *tr_batch_new(const TrProblem *problem, double end)
{
    const TrModel *model = problem->model;
    TrBatch *batch = g_malloc0(sizeof(TrBatch) + model->n_species * sizeof(Species));

    batch->evaluator = tr_wide_evaluator_new(model->growth, tr_problem_parameters(problem));
    batch->clock = tr_wide_evaluator_inputs(batch->evaluator);
    batch->problem = problem;
    batch->end = end;
    batch->longest_step = model->uses_time && !problem->is_autonomous
                              ? tr_problem_pace(problem) / TR_FEWEST_STEPS_WITH_TIME
                              : LONGEST_STEP;

    batch->may_use_floor = is_floor_harmless(problem);
    batch->n = model->n_species;
    for (guint i = 0; i < batch->n; i++) {
        batch->species[i].input = batch->clock + 1 + i;
        batch->species[i].growth = tr_wide_evaluator_output(batch->evaluator, i);
        batch->species[i].is_self_factor = model->self_factor[i];
        batch->has_mixed_forms |= model->self_factor[i] != model->self_factor[0];
    }
    return batch;
}

void tr_batch_free(TrBatch *batch)
{
    tr_wide_evaluator_free(batch->evaluator);
    g_free(batch);
}

void tr_batch_set_parameter(TrBatch *batch, guint slot, guint parameter, double value)
{
    tr_wide_evaluator_set_parameter(batch->evaluator, slot, parameter, value);
}

void tr_batch_start(TrBatch *batch, guint slot, const double *state)
{
    for (guint i = 0; i < batch->n; i++) {
        Species *species = &batch->species[i];
        species->y.slots[slot] = state[i];
        species->plain.slots[slot] = 1;
        species->floor.slots[slot] = 0;
        species->peak.slots[slot] = fabs(state[i]);
    }
    batch->time.slots[slot] = batch->problem->span.min;
    batch->h.slots[slot] =
        fmin(FIRST_STEP * tr_problem_pace(batch->problem), batch->end - batch->problem->span.min);
    batch->statuses[slot] = TR_SLOT_STARTING;
}

void tr_batch_stop(TrBatch *batch, guint slot)
{
    batch->h.slots[slot] = 0;
    batch->statuses[slot] = TR_SLOT_IDLE;
}

G_ALWAYS_INLINE static inline double combine(const Species *species, guint slot, const double *weights,
                                             guint count)
{
    double sum = 0;
#pragma GCC unroll 16
    for (guint j = 0; j < count; j++)
        if (weights[j] != 0)
            sum += weights[j] * species->stages[j].slots[slot];
    return sum;
}

G_ALWAYS_INLINE static inline void load_stage(Species *restrict species, double *restrict input,
                                              const double *restrict h, guint stage)
{
    TR_EACH_SLOT {
        double y = species->y.slots[slot] +
                   (stage ? h[slot] * combine(species, slot, dop853_weights[stage], stage) : 0);
        input[slot] = y * species->plain.slots[slot] + species->floor.slots[slot];
    }
}

G_ALWAYS_INLINE static inline void store_stage(Species *restrict species, const double *restrict input,
                                               const double *restrict growth, guint stage)
{
    if (!species->is_self_factor) {
        memcpy(species->stages[stage].slots, growth, sizeof(TrWide));
        return;
    }
    TR_EACH_SLOT
        species->stages[stage].slots[slot] =
            growth[slot] * (input[slot] * species->plain.slots[slot] + (1 - species->plain.slots[slot]));
}

G_ALWAYS_INLINE static inline void compute_stage(TrBatch *batch, guint stage)
{
    TrWide h = batch->h;
    TrWide time = batch->time;
    TR_EACH_SLOT
        batch->clock->slots[slot] = time.slots[slot] + dop853_nodes[stage] * h.slots[slot];
    for (Species *species = batch->species; species < batch->species + batch->n; species++)
        load_stage(species, species->input->slots, h.slots, stage);
    tr_wide_evaluator_run(batch->evaluator);
    for (Species *species = batch->species; species < batch->species + batch->n; species++)
        store_stage(species, species->input->slots, species->growth->slots, stage);
}

TR_VECTORISED static void compute_first_stage(TrBatch *batch)
{
    compute_stage(batch, 0);
}

TR_VECTORISED static void compute_other_stages(TrBatch *batch)
{
#pragma GCC unroll 16
    for (guint stage = 1; stage < DOP853_STAGES; stage++)
        compute_stage(batch, stage);
}

/* The sums are of squares, so that one that is not a number stays so. */
TR_VECTORISED static void measure_errors(TrBatch *batch)
{
    TrWide h = batch->h;
    TrWide fine = {0};
    TrWide coarse = {0};
    double tolerance = batch->problem->tolerance;
    for (Species *species = batch->species; species < batch->species + batch->n; species++) {
        double of_peak = species->is_self_factor ? 0 : TR_PEAK_SHARE_IN_SIZE;
        TR_EACH_SLOT {
            double y = species->y.slots[slot];
            double next =
                y + h.slots[slot] * combine(species, slot, dop853_weights[DOP853_STAGES], DOP853_STAGES);
            double size = MAX(fabs(y), fabs(next)) + of_peak * species->peak.slots[slot] +
                          (1 - species->plain.slots[slot]);
            double scale = h.slots[slot] / (tolerance * size + TR_LEAST_ALLOWANCE);
            double fifth = scale * combine(species, slot, dop853_fifth_order_error, DOP853_STAGES);
            double third = scale * combine(species, slot, dop853_third_order_error, DOP853_STAGES);
            fine.slots[slot] += fifth * fifth;
            coarse.slots[slot] += third * third;
            species->next.slots[slot] = next;
        }
    }
    TR_EACH_SLOT {
        batch->error.slots[slot] =
            fine.slots[slot] / sqrt(fine.slots[slot] + 0.01 * coarse.slots[slot] + LEAST_SQUARED_ERROR);
        batch->factor.slots[slot] = SAFETY_FACTOR / sqrt(sqrt(sqrt(batch->error.slots[slot] + LEAST_ERROR)));
    }
}

/* Whether a vanishing population may be living off another's floor, as the infected do off an infectious
 * prey. */
static gboolean may_feed_on_floor(const TrBatch *batch, guint slot)
{
    gboolean has_floor = FALSE;
    gboolean has_feeder = FALSE;
    for (const Species *species = batch->species; species < batch->species + batch->n; species++) {
        double size = fabs(species->y.slots[slot]);
        has_floor |= species->plain.slots[slot] == 0;
        has_feeder |= !species->is_self_factor && size > 0 && size < VANISHING * species->peak.slots[slot];
    }
    return has_floor && has_feeder;
}

/* The status of a slot whose attempt was accurate enough, judging by the values that it reached. */
static TrSlotStatus check_new_state(const TrBatch *batch, guint slot)
{
    for (const Species *species = batch->species; species < batch->species + batch->n; species++) {
        double next = species->next.slots[slot];
        if (species->plain.slots[slot] == 0 ? next > OVERSHOOT : !(fabs(next) < TR_MAX_MAGNITUDE))
            return TR_SLOT_RETRYING;
        if (species->plain.slots[slot] != 0 &&
            tr_events_dies(batch->problem, (guint)(species - batch->species), species->y.slots[slot], next))
            return TR_SLOT_STUCK;
        if (!batch->may_use_floor && species->is_self_factor && next < NEGLIGIBLE * species->peak.slots[slot])
            return TR_SLOT_STUCK;
    }
    return batch->has_mixed_forms && may_feed_on_floor(batch, slot) ? TR_SLOT_STUCK : TR_SLOT_MOVED;
}

static void accept_next_value(Species *species, guint slot)
{
    double y = species->next.slots[slot];
    if (species->plain.slots[slot] == 0 && y > 1) {
        y = species->floor.slots[slot] * exp(y);
        species->floor.slots[slot] = 0;
        species->plain.slots[slot] = 1;
    } else if (species->plain.slots[slot] != 0) {
        species->peak.slots[slot] = MAX(species->peak.slots[slot], fabs(y));
        if (y < NEGLIGIBLE * species->peak.slots[slot] && y > 0 && species->is_self_factor) {
            species->floor.slots[slot] = y;
            species->plain.slots[slot] = y = 0;
        }
    }
    species->y.slots[slot] = y;
}

static TrSlotStatus finish_attempt(TrBatch *batch, guint slot)
{
    double *time = &batch->time.slots[slot];
    double *h = &batch->h.slots[slot];
    double factor = batch->factor.slots[slot];
    gboolean is_accurate = batch->error.slots[slot] <= 1;
    TrSlotStatus status = is_accurate ? check_new_state(batch, slot) : TR_SLOT_RETRYING;
    if (status != TR_SLOT_MOVED) {
        *h *= !is_accurate && factor > TR_LEAST_STEP_FACTOR ? factor : TR_LEAST_STEP_FACTOR;
        return *h > TR_TIME_RESOLUTION * fabs(*time) + SHORTEST_STEP * tr_problem_pace(batch->problem)
                   ? status
                   : TR_SLOT_STUCK;
    }
    for (guint i = 0; i < batch->n; i++)
        accept_next_value(&batch->species[i], slot);
    *time = *h >= batch->end - *time ? batch->end : *time + *h;
    *h *= MIN(factor, batch->statuses[slot] == TR_SLOT_RETRYING ? 1 : TR_MOST_STEP_FACTOR);
    *h = MIN(MIN(*h, batch->longest_step), batch->end - *time);
    return *time < batch->end ? TR_SLOT_MOVED : TR_SLOT_ARRIVED;
}

/* A slot that is starting has no first stage yet, so it sits this step out. */
const TrSlotStatus *tr_batch_step(TrBatch *batch)
{
    compute_other_stages(batch);
    measure_errors(batch);
    for (guint slot = 0; slot < TR_SLOTS; slot++) {
        TrSlotStatus status = batch->statuses[slot];
        if (status == TR_SLOT_MOVED || status == TR_SLOT_RETRYING)
            batch->statuses[slot] = finish_attempt(batch, slot);
        else if (status == TR_SLOT_STARTING)
            batch->statuses[slot] = TR_SLOT_MOVED;
        else
            tr_batch_stop(batch, slot);
    }
    compute_first_stage(batch);
    return batch->statuses;
}

void tr_batch_read(const TrBatch *batch, guint slot, TrState *state, double *growth)
{
    state->time = batch->time.slots[slot];
    for (guint i = 0; i < batch->n; i++) {
        const Species *species = &batch->species[i];
        state->is_log[i] = species->plain.slots[slot] == 0;
        state->y[i] = species->y.slots[slot] + (state->is_log[i] ? log(species->floor.slots[slot]) : 0);
        growth[i] = species->growth->slots[slot];
    }
}
