#include "analysis/long-run.h"

#include "analysis/recurrence.h"
#include "solve/sampler.h"

#include <math.h>

#define LEAST_CHANGE 1e-7     /* of a species' size: a smaller change counts as none */
#define NEAR_EQUILIBRIUM 1e-4 /* of each species' value there */
#define BACK_AT_START 1e-3    /* of each species' swing in the cycle */

/* At the horizon, a falling species below this share of its peak is taken to end at zero. */
#define FADING_SHARE 1e-4
/* The run ends once every species is below this share of its peak. Further down, a ratio such as x/(x + y)
 * would lose its meaning to underflow. */
#define COLLAPSED_SHARE 1e-30

/* A growing species is unbounded beyond these multiples of its typical size. */
#define RUNAWAY_AT_HORIZON 100
#define RUNAWAY_BEFORE_HORIZON 1e5

/* In steps. */
enum {
    INTERRUPT_INTERVAL = 64,  /* between asking the interrupt */
    EQUILIBRIUM_INTERVAL = 4, /* between comparing the state with the equilibria */
};

typedef struct {
    TrDynamics *dynamics;
    double state[TR_MAX_SPECIES];
    double before[TR_MAX_SPECIES]; /* at the end of the piece before */
    double peaks[TR_MAX_SPECIES];
    gboolean moved;
    gboolean present[TR_MAX_SPECIES]; /* not zero, though perhaps held only as a logarithm */
} Observation;

static void observe(Observation *seen, const TrPiece *piece)
{
    memcpy(seen->before, seen->state, seen->dynamics->n * sizeof(double));
    tr_piece_evaluate(piece, piece->end, seen->state);
    for (guint i = 0; i < seen->dynamics->n; i++) {
        double start = seen->dynamics->run->trajectory.values[i];
        seen->peaks[i] = MAX(seen->peaks[i], fabs(seen->state[i]));
        seen->present[i] = piece->is_log[i] || seen->state[i] != 0;
        seen->moved |= fabs(seen->state[i] - start) > LEAST_CHANGE * fabs(start);
    }
}

static gboolean is_near(const Observation *seen, const double *state, const TrEquilibrium *equilibrium)
{
    for (guint i = 0; i < equilibrium->n; i++) {
        double target = equilibrium->state[i];
        if (fabs(state[i] - target) >
            (target != 0 ? NEAR_EQUILIBRIUM * fabs(target) : TR_DIED_OUT_SHARE * seen->peaks[i]))
            return FALSE;
    }
    return TRUE;
}

/* The stable equilibrium that the run has come to, or NULL. A double root counts too if the run has come from
 * afar, although rounding would in the end carry the solver past it. */
static const TrEquilibrium *find_reached_equilibrium(const Observation *seen, const GPtrArray *equilibria)
{
    for (guint i = 0; i < equilibria->len; i++) {
        const TrEquilibrium *equilibrium = equilibria->pdata[i];
        gboolean half_stable = equilibrium->is_double && equilibrium->n_eigenvalues > 0 &&
                               equilibrium->exponents[0].re <= 0 &&
                               !is_near(seen, seen->dynamics->run->trajectory.values, equilibrium);
        if ((half_stable || tr_equilibrium_is_stable(equilibrium)) && is_near(seen, seen->state, equilibrium))
            return equilibrium;
    }
    return NULL;
}

static gboolean has_collapsed(const Observation *seen)
{
    for (guint i = 0; i < seen->dynamics->n; i++)
        if (fabs(seen->state[i]) > COLLAPSED_SHARE * seen->peaks[i] ||
            fabs(seen->state[i]) > fabs(seen->before[i]))
            return FALSE;
    return seen->moved;
}

/* The species that are at their largest yet, `factor` times their typical size, and still growing. */
static TrSpeciesSet find_runaways(const Observation *seen, double factor)
{
    TrSpeciesSet runaways = 0;
    for (guint i = 0; i < seen->dynamics->n; i++) {
        double size = fabs(seen->state[i]);
        if (size == seen->peaks[i] && size > factor * seen->dynamics->typical[i] &&
            size > (1 + LEAST_CHANGE) * fabs(seen->before[i]))
            runaways |= TR_SPECIES_BIT(i);
    }
    return runaways;
}

static void note_dying(TrLongRun *long_run, const Observation *seen, const double *sizes)
{
    for (guint i = 0; i < seen->dynamics->n; i++)
        if (!seen->dynamics->model->is_signed[i] && seen->peaks[i] > 0 && sizes[i] == 0)
            long_run->dying |= TR_SPECIES_BIT(i);
}

static void settle(TrLongRun *long_run, const Observation *seen, const double *state)
{
    long_run->kind = seen->moved ? TR_LONG_RUN_STEADY : TR_LONG_RUN_STILL;
    memcpy(long_run->state, state, seen->dynamics->n * sizeof(double));
    note_dying(long_run, seen, state);
}

static void classify_at_horizon(TrLongRun *long_run, Observation *seen)
{
    TrDynamics *dynamics = seen->dynamics;
    double state[TR_MAX_SPECIES] = {0};
    gboolean steady = TRUE;
    tr_dynamics_evaluate(dynamics, seen->state);
    for (guint i = 0; i < dynamics->n; i++) {
        double size = fabs(seen->state[i]);
        gboolean changing = fabs(seen->state[i] - seen->before[i]) > LEAST_CHANGE * size;
        gboolean fading = size < FADING_SHARE * seen->peaks[i] &&
                          (size < TR_UNDERFLOW_SIZE || (changing && size < fabs(seen->before[i])) ||
                           (dynamics->model->is_signed[i] && size < TR_DIED_OUT_SHARE * seen->peaks[i]));
        /* Beside a saddle, a population that is all but gone may be on its way back. */
        gboolean returning =
            fading && seen->present[i] && dynamics->model->self_factor[i] && dynamics->growth[i] > 0;
        steady &= (fading || !changing) && !returning;
        state[i] = fading ? 0 : seen->state[i];
    }
    long_run->growing = find_runaways(seen, RUNAWAY_AT_HORIZON);
    if (steady)
        settle(long_run, seen, state);
}

static void classify_early_stop(TrLongRun *long_run, const Observation *seen, TrIncident stop)
{
    long_run->growing = find_runaways(seen, RUNAWAY_BEFORE_HORIZON) |
                        (stop.kind == TR_INCIDENT_BLOW_UP ? TR_SPECIES_BIT(stop.species) : 0);
    if (stop.kind == TR_INCIDENT_NOT_A_NUMBER || stop.kind == TR_INCIDENT_INFINITE_RATE)
        long_run->kind = TR_LONG_RUN_FAILED;
}

static TrProblem *extend_to_horizon(const TrProblem *problem)
{
    TrProblem *longer = tr_problem_copy(problem);
    longer->span = (TrRange){0, fmin(TR_LONG_RUN_HORIZON * tr_problem_duration(problem), TR_MAX_MAGNITUDE)};
    tr_problem_make_accurate(longer, NAN);
    return longer;
}

static gboolean returns_to_start(const TrProblem *problem, const TrCycle *cycle)
{
    g_auto(TrSampler) sampler = {0};
    double values[TR_MAX_SERIES];
    tr_sampler_init(&sampler, problem);
    gboolean returns = tr_sampler_read(&sampler, cycle->period, values);
    for (guint i = 0; returns && i < problem->n_species; i++)
        returns = fabs(values[i] - problem->values[i]) <=
                  BACK_AT_START * cycle->swings[i] + LEAST_CHANGE * cycle->sizes[i];
    return returns;
}

static void follow(TrLongRun *long_run, Observation *seen, const GPtrArray *equilibria, guint most_steps,
                   TrInterrupt interrupt)
{
    const TrModel *model = seen->dynamics->model;
    g_autoptr(TrProblem) problem = extend_to_horizon(seen->dynamics->run->problem);
    g_autoptr(TrIntegrator) integrator = tr_integrator_new(problem);
    g_autoptr(TrRecurrence) recurrence = tr_recurrence_new(model->n_species);
    const TrPiece *piece = NULL;
    for (guint step = 0; step < most_steps && (piece = tr_integrator_advance(integrator)); step++) {
        TrCycle cycle;
        if (step % INTERRUPT_INTERVAL == 0 && tr_interrupted(interrupt))
            return;
        observe(seen, piece);
        const TrEquilibrium *reached = step % EQUILIBRIUM_INTERVAL == EQUILIBRIUM_INTERVAL - 1
                                           ? find_reached_equilibrium(seen, equilibria)
                                           : NULL;
        if (reached || has_collapsed(seen)) {
            settle(long_run, seen, reached ? reached->state : (double[TR_MAX_SPECIES]){0});
            return;
        }
        if (tr_recurrence_add(recurrence, piece, seen->peaks, &cycle)) {
            *long_run = (TrLongRun){TR_LONG_RUN_CYCLE, .period = cycle.period,
                                    .from_the_start = returns_to_start(problem, &cycle)};
            note_dying(long_run, seen, cycle.sizes);
            return;
        }
    }
    TrIncident stop = tr_integrator_outcome(integrator)->stop;
    if (!piece && stop.kind == TR_INCIDENT_NONE)
        classify_at_horizon(long_run, seen);
    else
        classify_early_stop(long_run, seen, stop);
}

void tr_long_run_find(TrLongRun *long_run, TrDynamics *dynamics, const GPtrArray *equilibria,
                      guint most_steps, TrInterrupt interrupt)
{
    Observation seen = {dynamics};
    *long_run = (TrLongRun){.period = NAN};
    follow(long_run, &seen, equilibria, most_steps, interrupt);
    if (long_run->growing && long_run->kind == TR_LONG_RUN_OPEN)
        long_run->kind = TR_LONG_RUN_UNBOUNDED;
    for (guint i = 0; long_run->kind == TR_LONG_RUN_UNBOUNDED && i < dynamics->n; i++)
        if (!dynamics->model->is_signed[i] && seen.peaks[i] > 0 && !seen.present[i])
            long_run->dying |= TR_SPECIES_BIT(i);

    const TrEquilibrium *first = equilibria->len > 0 ? equilibria->pdata[0] : NULL;
    long_run->escapes = first && tr_equilibrium_is_stable(first) && long_run->kind != TR_LONG_RUN_OPEN &&
                        long_run->kind != TR_LONG_RUN_FAILED &&
                        (long_run->kind > TR_LONG_RUN_STEADY || !is_near(&seen, long_run->state, first));
    for (guint i = 0; long_run->escapes && i < dynamics->n; i++)
        long_run->escapes = seen.peaks[i] > 0 || first->state[i] == 0;
}
