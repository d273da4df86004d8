#include "sweep/cells.h"

#include "solve/integrator.h"
#include "solve/ode/batch.h"

#include <math.h>

#define TOLERANCE 1e-8  /* the solver's, for every cell */
#define JOINED 3e-3     /* of a steady level: a run from another start that comes this near ends there too */
#define FADED 1e-6      /* of a species' peak: a lower level counts as 0 */
#define SAME_LEVEL 0.02 /* of the sum of two steady levels: with a smaller difference they are one */

/* Replaces TR_LONG_RUN_HORIZON where a formula uses t. In durations of the run. */
#define HORIZON_WITH_TIME 100

/* In steps. A diagram has fewer cells than a map, and shows more of each. */
enum {
    DIAGRAM_PATIENCE = 15000,
    DIAGRAM_STEPS = 60000,
    MAP_PATIENCE = 1500,
    MAP_STEPS = 12000,
};

typedef struct {
    int cell; /* -1 if it is idle */
    guint start;
    TrVerdict own; /* of the run from the problem's own start */
    guint n_steady;
    double levels[TR_MOST_STARTS][TR_MAX_SPECIES]; /* where the steady runs settled */
    TrEndingDetector detector;
} Slot;

typedef struct {
    const TrCellWork *work;
    TrBatch *batch;
    Slot slots[TR_SLOTS];
} Runner;

static void find_start(const TrCellWork *work, const Slot *slot, double *state)
{
    memcpy(state, work->starts->states[slot->start], work->problem->n_species * sizeof(double));
    for (guint axis = 0; axis < work->plan->n_axes; axis++)
        if (work->plan->axes[axis].quantity < work->problem->n_species)
            state[work->plan->axes[axis].quantity] = tr_sweep_plan_value(work->plan, (guint)slot->cell, axis);
}

static void start_run(Runner *self, guint index)
{
    double state[TR_MAX_SPECIES];
    find_start(self->work, &self->slots[index], state);
    tr_ending_detector_restart(&self->slots[index].detector);
    tr_batch_start(self->batch, index, state);
}

static void take_cell(Runner *self, guint index)
{
    const TrSweepPlan *plan = self->work->plan;
    Slot *slot = &self->slots[index];
    guint n = self->work->problem->n_species;
    slot->cell = self->work->take(self->work->data);
    slot->start = slot->n_steady = 0;
    if (slot->cell < 0) {
        tr_batch_stop(self->batch, index);
        return;
    }
    for (guint axis = 0; axis < plan->n_axes; axis++)
        if (plan->axes[axis].quantity >= n)
            tr_batch_set_parameter(self->batch, index, plan->axes[axis].quantity - n,
                                   tr_sweep_plan_value(plan, (guint)slot->cell, axis));
    start_run(self, index);
}

static TrProblem *make_problem(const TrCellWork *work, const Slot *slot)
{
    TrProblem *problem = tr_problem_copy(work->problem);
    find_start(work, slot, problem->values);
    for (guint axis = 0; axis < work->plan->n_axes; axis++)
        problem->values[work->plan->axes[axis].quantity] =
            tr_sweep_plan_value(work->plan, (guint)slot->cell, axis);
    problem->span.max =
        fmin(problem->span.min + tr_problem_duration(problem) *
                                     (problem->model->uses_time ? HORIZON_WITH_TIME : TR_LONG_RUN_HORIZON),
             TR_MAX_MAGNITUDE);
    problem->tolerance = TOLERANCE;
    return problem;
}

/* Runs one slot outside the batch. The integrator copes with stiffness and with populations that reach zero.
 */
static TrVerdict run_with_integrator(const TrCellWork *work, Slot *slot)
{
    g_autoptr(TrProblem) problem = make_problem(work, slot);
    g_autoptr(TrEvaluator) evaluator =
        tr_evaluator_new(problem->model->growth, tr_problem_parameters(problem));
    g_autoptr(TrIntegrator) integrator = tr_integrator_new(problem);
    TrVerdict verdict = {TR_ENDING_UNKNOWN};
    tr_ending_detector_restart(&slot->detector);
    for (const TrPiece *piece; !verdict.ending && !tr_interrupted(work->interrupt) &&
                               (piece = tr_integrator_advance(integrator));) {
        double state[TR_MAX_SPECIES];
        double growth[TR_MAX_SPECIES];
        tr_piece_evaluate(piece, piece->end, state);
        for (guint i = 0; i < piece->n_species; i++)
            state[i] = piece->is_log[i] ? fmax(state[i], TR_UNDERFLOW_SIZE) : state[i];
        tr_evaluator_run(evaluator, piece->end, state, growth);
        verdict = tr_ending_detector_observe(&slot->detector, piece->end, state, growth);
    }
    TrIncidentKind stop = tr_integrator_outcome(integrator)->stop.kind;
    return verdict.ending ? verdict
                          : (TrVerdict){stop == TR_INCIDENT_NONE      ? TR_ENDING_UNSETTLED
                                        : stop == TR_INCIDENT_BLOW_UP ? TR_ENDING_UNBOUNDED
                                                                      : TR_ENDING_FAILED};
}

static void note_levels(Slot *slot, guint n)
{
    for (guint i = 0; i < n; i++) {
        const TrSpeciesHistory *species = &slot->detector.species[i];
        slot->levels[slot->n_steady][i] =
            fabs(species->value) > FADED * species->peak_size ? species->value : 0;
    }
    slot->n_steady++;
}

static gboolean same_levels(const double *first, const double *second, guint n)
{
    for (guint i = 0; i < n; i++)
        if (fabs(first[i] - second[i]) > SAME_LEVEL * (fabs(first[i]) + fabs(second[i])))
            return FALSE;
    return TRUE;
}

/* If every start ends at a level of its own, they lie on a continuum, and that is one outcome. */
static gboolean has_alternative_levels(const Slot *slot, guint n)
{
    guint pairs = 0;
    guint alike = 0;
    for (guint a = 0; a < slot->n_steady; a++) {
        for (guint b = 0; b < a; b++, pairs++)
            alike += same_levels(slot->levels[a], slot->levels[b], n) ? 1 : 0;
    }
    return alike > 0 && alike < pairs;
}

static gboolean is_conclusive(TrVerdict verdict)
{
    return verdict.ending != TR_ENDING_UNSETTLED && verdict.ending != TR_ENDING_FAILED;
}

static void finish_run(Runner *self, guint index, TrVerdict verdict)
{
    const TrCellWork *work = self->work;
    Slot *slot = &self->slots[index];
    if (verdict.ending == TR_ENDING_STEADY)
        note_levels(slot, work->problem->n_species);
    if (slot->start == 0)
        slot->own = verdict;
    if ((is_conclusive(verdict) && !tr_verdict_equal(verdict, slot->own)) ||
        has_alternative_levels(slot, work->problem->n_species)) {
        slot->own = (TrVerdict){TR_ENDING_BY_START};
    } else if (is_conclusive(slot->own) && ++slot->start < work->starts->count) {
        start_run(self, index);
        return;
    }
    gboolean has_extremes = slot->detector.extremes && slot->own.ending <= TR_ENDING_CYCLING;
    work->store_result(work->data, (guint)slot->cell, slot->own,
                       has_extremes ? g_array_copy(slot->detector.extremes) : NULL);
    take_cell(self, index);
}

/* Whether a run from another start has come to where the first one settled, so that it need not go on. */
static gboolean has_joined(const Slot *slot, guint n)
{
    gboolean is_near = slot->start > 0 && slot->own.ending == TR_ENDING_STEADY;
    for (guint i = 0; is_near && i < n; i++) {
        const TrSpeciesHistory *species = &slot->detector.species[i];
        double level = slot->levels[0][i];
        is_near = level != 0 ? fabs(species->value - level) < JOINED * fabs(level)
                             : fabs(species->value) <= FADED * species->peak_size && species->growth <= 0;
    }
    return is_near;
}

static void update_slot(Runner *self, guint index, TrSlotStatus status)
{
    Slot *slot = &self->slots[index];
    TrVerdict verdict = {TR_ENDING_UNKNOWN};
    if (status == TR_SLOT_MOVED) {
        double state[TR_MAX_SPECIES];
        double growth[TR_MAX_SPECIES];
        double time = tr_batch_read(self->batch, index, state, growth);
        verdict = tr_ending_detector_observe(&slot->detector, time, state, growth);
        verdict = has_joined(slot, self->work->problem->n_species) ? slot->own : verdict;
    }
    if (status == TR_SLOT_STUCK || (slot->detector.may_be_stiff && !verdict.ending)) {
        verdict = run_with_integrator(self->work, slot);
        if (tr_interrupted(self->work->interrupt))
            return;
    }
    if (verdict.ending)
        finish_run(self, index, verdict);
}

void tr_cells_run(const TrCellWork *work)
{
    g_autoptr(TrProblem) problem = tr_problem_copy(work->problem);
    problem->tolerance = TOLERANCE;
    g_autoptr(TrBatch) batch = tr_batch_new(problem, INFINITY);
    g_autofree Runner *self = g_new0(Runner, 1);
    gboolean is_map = work->plan->n_axes == 2;
    self->work = work;
    self->batch = batch;
    for (guint i = 0; i < TR_SLOTS; i++) {
        self->slots[i].detector = (TrEndingDetector){
            work->problem, work->problem->model, is_map ? MAP_PATIENCE : DIAGRAM_PATIENCE,
            is_map ? MAP_STEPS : DIAGRAM_STEPS, is_map ? NULL : g_array_new(FALSE, FALSE, sizeof(TrExtreme))};
        take_cell(self, i);
    }
    for (gboolean busy = TRUE; busy && !tr_interrupted(work->interrupt);) {
        const TrSlotStatus *statuses = tr_batch_step(batch);
        busy = FALSE;
        for (guint i = 0; i < TR_SLOTS; i++) {
            if (self->slots[i].cell >= 0)
                update_slot(self, i, statuses[i]);
            busy |= self->slots[i].cell >= 0;
        }
    }
    for (guint i = 0; i < TR_SLOTS; i++)
        g_clear_pointer(&self->slots[i].detector.extremes, g_array_unref);
}
