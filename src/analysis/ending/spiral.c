/* Weak damping may take millions of turns. So a few turns are measured precisely, then a few more further in,
 * and so on: the orbit reaches the equilibrium if it moves inward on every rung of that ladder. */
#include "analysis/ending/spiral.h"

#include "analysis/equilibria/beside.h"
#include "analysis/equilibria/newton.h"
#include "solve/integrator.h"

#include <math.h>

#define TOLERANCE 1e-12
#define RUNG 0.3         /* the share of the distance that is skipped */
#define TURN_ERROR 1e-10 /* of the distance, in one turn */
#define LINEAR_MATCH 0.2 /* the damping is that of the eigenvalue if it is within this share of it */
#define CLOSE 1e-2       /* a distance from which the equilibrium is taken to be reached */

enum {
    MOST_RUNGS = 25,
    SETTLING_TURNS = 3, /* for faster directions to die away, where there are any */
    MEASURED_TURNS = 3,
    MOST_STEPS = 3000, /* on a rung */
    BISECTIONS = 48,
};

typedef struct {
    TrDynamics *dynamics;
    const TrEquilibrium *focus;
    TrProblem *problem;
    guint watched; /* a turn ends as this species rises through its value at the focus */
} Ladder;

static gboolean is_in_logs(const Ladder *self, guint i)
{
    return self->dynamics->model->self_factor[i] && self->focus->state[i] > 0;
}

static double offset_of(const Ladder *self, const double *state, guint i)
{
    double centre = self->focus->state[i];
    return is_in_logs(self, i) ? log(state[i] / centre)
                               : (state[i] - centre) / (centre > 0 && !self->dynamics->model->is_signed[i]
                                                            ? centre
                                                            : self->dynamics->typical[i]);
}

static double distance_of(const Ladder *self, const double *state)
{
    double distance = 0;
    for (guint i = 0; i < self->focus->n; i++)
        distance = hypot(distance, offset_of(self, state, i));
    return distance;
}

static gboolean finish_turn(const Ladder *self, const TrPiece *piece, double *state)
{
    double level = self->focus->state[self->watched];
    double before = state[self->watched];
    TrRange times = {piece->start, piece->end};
    tr_piece_evaluate(piece, piece->end, state);
    if (!(before < level && state[self->watched] >= level))
        return FALSE;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (times.min + times.max) / 2;
        tr_piece_evaluate(piece, middle, state);
        *(state[self->watched] < level ? &times.min : &times.max) = middle;
    }
    state[self->watched] = level;
    return TRUE;
}

/* Moves the problem's start on by some turns. Returns the e-folds that the distance loses in one, or 0 if the
 * loss is running out, as it does on the way to a cycle. */
static double measure_damping(Ladder *self)
{
    g_autoptr(TrIntegrator) integrator = tr_integrator_new(self->problem);
    double *state = self->problem->values;
    double distances[MEASURED_TURNS] = {0};
    int turn = self->focus->n - self->focus->n_totals > 2 ? -SETTLING_TURNS : 0;
    const TrPiece *piece = NULL;
    for (int step = 0; turn < MEASURED_TURNS; step++) {
        if (step == MOST_STEPS || !(piece = tr_integrator_advance(integrator)))
            return 0;
        if (finish_turn(self, piece, state) && turn++ >= 0)
            distances[turn - 1] = distance_of(self, state);
    }
    double first = log(distances[0] / distances[1]);
    double second = log(distances[1] / distances[2]);
    gboolean lasts = first > 10 * TURN_ERROR && fabs(1 - second / first) < first / RUNG + TURN_ERROR / first;
    return lasts ? second : 0;
}

static gboolean climb_down(Ladder *self, TrComplex exponent)
{
    double *state = self->problem->values;
    double linear = -exponent.re * 2 * G_PI / exponent.im;
    for (int rung = 0, matches = 0; rung < MOST_RUNGS; rung++) {
        double damping = measure_damping(self);
        if (!(damping > 0))
            return FALSE;
        matches = fabs(damping - linear) < LINEAR_MATCH * linear ? matches + 1 : 0;
        if (matches == 2 || (linear == 0 && distance_of(self, state) < CLOSE))
            return TRUE;
        for (guint i = 0; i < self->focus->n; i++)
            state[i] = is_in_logs(self, i) ? state[i] * exp(-RUNG * offset_of(self, state, i))
                                           : state[i] + RUNG * (self->focus->state[i] - state[i]);
        tr_totals_impose(&self->dynamics->totals, state);
    }
    return FALSE;
}

/* The slowest pair of a focus that attracts, or -1. A species that is absent from the run cannot upset it. */
static int find_pair(TrDynamics *dynamics, TrEquilibrium *focus)
{
    int growing = 0;
    int pair = -1;
    tr_equilibrium_classify(focus, dynamics);
    for (guint i = 0; i < focus->n_eigenvalues; i++) {
        growing += focus->exponents[i].re > 0;
        growing -= dynamics->values[i] == 0 && dynamics->model->self_factor[i] && dynamics->growth[i] > 0;
        pair = pair < 0 && focus->exponents[i].im > 0 ? (int)i : pair;
    }
    if (pair >= 0 && focus->exponents[pair].re == 0 && !dynamics->is_lotka_volterra)
        tr_equilibrium_class_by_flow(focus, dynamics);
    return growing == 0 && pair >= 0 && (focus->exponents[pair].re < 0 || tr_equilibrium_is_stable(focus))
               ? pair
               : -1;
}

gboolean tr_spiral_winds_in(TrDynamics *dynamics, const double *state, double *centre)
{
    g_autofree TrNewton *newton = g_new(TrNewton, 1);
    tr_newton_init(newton, dynamics, centre);
    if (!tr_newton_solve(newton, centre, TRUE)) {
        /* Newton's method cannot end on zero, where signed species often have their focus. */
        for (guint i = 0; i < dynamics->n; i++)
            centre[i] = dynamics->model->is_signed[i] && fabs(centre[i]) < CLOSE * dynamics->typical[i]
                            ? 0
                            : centre[i];
        if (!(tr_dynamics_imbalance(dynamics, centre) < TR_ZERO_GROWTH))
            return FALSE;
    }
    g_autoptr(TrEquilibrium) focus = tr_equilibrium_new(dynamics, centre);
    int pair = find_pair(dynamics, focus);
    if (pair < 0)
        return FALSE;

    g_autoptr(TrProblem) problem = tr_dynamics_pose(dynamics, TOLERANCE);
    Ladder ladder = {dynamics, focus, problem};
    double widest = 0;
    for (guint i = 0; i < dynamics->n; i++) {
        TrComplex entry = focus->eigenvectors[(gsize)pair * dynamics->n + i];
        double swing = hypot(entry.re, entry.im) / (centre[i] != 0 ? fabs(centre[i]) : dynamics->typical[i]);
        ladder.watched = swing > widest ? i : ladder.watched;
        widest = fmax(widest, swing);
    }
    memcpy(problem->values, state, dynamics->n * sizeof(double));
    problem->is_autonomous = TRUE;
    problem->pace = 2 * G_PI / focus->exponents[pair].im;
    problem->span = (TrRange){0, MOST_STEPS * problem->pace};
    return climb_down(&ladder, focus->exponents[pair]);
}
