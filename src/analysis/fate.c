#include "analysis/fate.h"

#include "analysis/recurrence.h"
#include "solve/integrator.h"

#include <math.h>

#define HORIZON 1e7 /* in durations of the run; a quiet stretch costs only a few steps */
#define GONE 1e-9   /* of a population's peak */

typedef struct {
    TrDynamics *dynamics;
    double state[TR_MAX_SPECIES];
    double before[TR_MAX_SPECIES]; /* at the end of the piece before */
    double peaks[TR_MAX_SPECIES];
    gboolean moved;
    gboolean carried[TR_MAX_SPECIES]; /* still there, if only as a logarithm */
} Watch;

static void observe(Watch *watch, const TrPiece *piece)
{
    memcpy(watch->before, watch->state, watch->dynamics->n * sizeof(double));
    tr_piece_evaluate(piece, piece->end, watch->state);
    for (guint i = 0; i < watch->dynamics->n; i++) {
        double start = watch->dynamics->run->trajectory.values[i];
        watch->peaks[i] = MAX(watch->peaks[i], fabs(watch->state[i]));
        watch->carried[i] = piece->is_log[i] || watch->state[i] != 0;
        watch->moved |= fabs(watch->state[i] - start) > 1e-7 * fabs(start);
    }
}

static gboolean is_captured(const Watch *watch, const TrEquilibrium *equilibrium)
{
    for (guint i = 0; i < equilibrium->n; i++) {
        double target = equilibrium->state[i];
        if (fabs(watch->state[i] - target) > (target != 0 ? 1e-4 * fabs(target) : GONE * watch->peaks[i]))
            return FALSE;
    }
    return TRUE;
}

static const TrEquilibrium *find_captor(const Watch *watch, const GPtrArray *equilibria)
{
    for (guint i = 0; i < equilibria->len && tr_equilibrium_is_stable(equilibria->pdata[i]); i++)
        if (is_captured(watch, equilibria->pdata[i]))
            return equilibria->pdata[i];
    return NULL;
}

static void note_dying(TrFate *fate, const Watch *watch, const double *sizes)
{
    for (guint i = 0; i < watch->dynamics->n; i++)
        if (!watch->dynamics->is_signed[i] && watch->peaks[i] > 0 && sizes[i] == 0)
            fate->dying |= TR_SPECIES_BIT(i);
}

static void settle(TrFate *fate, const Watch *watch, const double *state)
{
    fate->kind = watch->moved ? TR_FATE_STEADY : TR_FATE_STILL;
    memcpy(fate->state, state, watch->dynamics->n * sizeof(double));
    note_dying(fate, watch, state);
}

static void judge_at_horizon(TrFate *fate, Watch *watch)
{
    TrDynamics *dynamics = watch->dynamics;
    double state[TR_MAX_SPECIES];
    gboolean steady = TRUE;
    tr_dynamics_evaluate(dynamics, watch->state);
    for (guint i = 0; i < dynamics->n; i++) {
        double size = fabs(watch->state[i]);
        gboolean changing = fabs(watch->state[i] - watch->before[i]) > 1e-7 * size;
        gboolean fading =
            size < 1e-4 * watch->peaks[i] && (size < 1e-300 || (changing && size < fabs(watch->before[i])) ||
                                              (dynamics->is_signed[i] && size < GONE * watch->peaks[i]));
        if (changing && size == watch->peaks[i] && size > 100 * dynamics->typical[i]) {
            *fate = (TrFate){TR_FATE_UNBOUNDED, .period = NAN, .species = i};
            return;
        }
        /* Beside a saddle, a population that is all but gone may be on its way back. */
        gboolean returning =
            fading && watch->carried[i] && dynamics->model->self_factor[i] && dynamics->growth[i] > 0;
        steady &= (fading || !changing) && !returning;
        state[i] = fading ? 0 : watch->state[i];
    }
    if (steady)
        settle(fate, watch, state);
}

static void judge_stop(TrFate *fate, TrIncident stop)
{
    fate->species = stop.species;
    if (stop.kind != TR_INCIDENT_TOO_FAST)
        fate->kind = stop.kind == TR_INCIDENT_BLOW_UP ? TR_FATE_UNBOUNDED : TR_FATE_FAILED;
}

static TrScenario *prolong(const TrScenario *scenario)
{
    TrScenario *longer = tr_scenario_copy(scenario);
    longer->time.end = fmin(HORIZON * (scenario->time.end - scenario->time.start), TR_MAX_MAGNITUDE);
    longer->time.start = 0;
    longer->solver.method = TR_METHOD_AUTO;
    longer->solver.tolerance = NAN;
    return longer;
}

void tr_fate_find(TrFate *fate, TrDynamics *dynamics, const GPtrArray *equilibria, guint most_steps,
                  TrInterrupt interrupt)
{
    g_autoptr(TrScenario) scenario = prolong(dynamics->run->scenario);
    g_autoptr(TrIntegrator) integrator = tr_integrator_new(scenario, dynamics->model);
    g_autoptr(TrRecurrence) recurrence = tr_recurrence_new(scenario, dynamics->model);
    Watch watch = {dynamics};
    const TrPiece *piece = NULL;
    *fate = (TrFate){.period = NAN};
    for (guint step = 0; (piece = tr_integrator_advance(integrator)); step++) {
        TrCycle cycle;
        if (step >= most_steps || (step % 64 == 0 && tr_interrupted(interrupt)))
            return;
        observe(&watch, piece);
        const TrEquilibrium *captor = step % 8 == 7 ? find_captor(&watch, equilibria) : NULL;
        if (captor) {
            settle(fate, &watch, captor->state);
            return;
        }
        if (tr_recurrence_add(recurrence, piece, watch.peaks, &cycle)) {
            *fate = (TrFate){TR_FATE_CYCLE, .period = cycle.period, .from_the_start = cycle.from_the_start};
            note_dying(fate, &watch, cycle.sizes);
            return;
        }
    }
    if (tr_integrator_outcome(integrator)->stop.kind == TR_INCIDENT_NONE)
        judge_at_horizon(fate, &watch);
    else
        judge_stop(fate, tr_integrator_outcome(integrator)->stop);
}
