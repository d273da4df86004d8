/* Pseudo-arclength continuation of a shot that closes, with the slopes by differences. */
#include "sweep/cycles.h"

#include "sweep/shooting.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

/* Lengths in a shot's coordinates, in which the axis counts as this long. */
#define AXIS_LENGTH 8.0
#define FIRST_STEP 0.03
#define LONGEST_STEP 0.15
#define SHORTEST_STEP 1e-3
#define NUDGE 1e-6
#define CONVERGED 1e-7

#define STEP_GROWTH 1.3
#define LONGEST_PERIOD 20 /* times that at the Hopf point; such a cycle is about to run into a saddle */
#define NEUTRAL 1e-4      /* a multiplier this near to 1 leaves the stability as it was */
#define SAME_HOPF 0.02    /* of the axis, between a Hopf point and the end of a family that has come to it */

enum {
    SIZE = TR_MOST_SHOT_UNKNOWNS,
    MOST_ITERATIONS = 4, /* with the same slopes */
    MOST_ROUNDS = 3,
    MOST_CYCLES = 400, /* in a family */
};

typedef struct {
    TrShooter shooter;
    gsize m; /* the members */
    double last[SIZE];
    double tangent[SIZE];
    double next_tangent[SIZE]; /* from the latest slopes */
    double flow[SIZE];         /* at `last`; the next start lies across it */
    double slopes[SIZE][SIZE]; /* of each member's end, by each coordinate */
} Family;

static double weight_of(const Family *self, gsize coordinate)
{
    return coordinate == self->m + 1 ? AXIS_LENGTH * AXIS_LENGTH : 1;
}

static double dot(const double *first, const double *second, gsize count)
{
    double sum = 0;
    for (gsize i = 0; i < count; i++)
        sum += first[i] * second[i];
    return sum;
}

static double normalise(const Family *self, double *vector)
{
    double squares = 0;
    for (gsize j = 0; j < self->m + 2; j++)
        squares += weight_of(self, j) * vector[j] * vector[j];
    for (gsize j = 0; j < self->m + 2; j++)
        vector[j] /= sqrt(squares);
    return sqrt(squares);
}

/* What is zero for a cycle: each member's gap after the turn, or a total's error in place of one; then the
 * start's distance along the flow. */
static gboolean find_residuals(Family *self, const double *shot, double *end, double *residuals)
{
    const TrTotals *totals = &self->shooter.tracer->dynamics->totals;
    double state[TR_MAX_SPECIES];
    guint chosen[TR_MAX_SPECIES];
    guint followers[TR_MAX_SPECIES];
    if (!tr_shooter_turn(&self->shooter, shot, end, NULL))
        return FALSE;
    tr_shooter_place(&self->shooter, shot, state);
    guint count = tr_totals_choose_followers(totals, state, chosen, followers);
    residuals[self->m] = 0;
    for (gsize j = 0; j < self->m; j++) {
        residuals[j] = end[j] - shot[j];
        residuals[self->m] += self->flow[j] * (shot[j] - self->last[j]);
        for (guint k = 0; k < count; k++)
            if (followers[k] == self->shooter.members[j])
                residuals[j] = (dot(totals->weights + (gsize)chosen[k] * totals->n, state, totals->n) -
                                totals->values[chosen[k]]) /
                               self->shooter.units[j];
    }
    residuals[self->m + 1] = 0;
    return TRUE;
}

typedef enum {
    LOST,
    CLOSER,
    CLOSED,
} Correction;

/* A few steps of Newton's method across the tangent, with the same slopes. */
static Correction correct(Family *self, double *shot, double length)
{
    gsize size = self->m + 2;
    double matrix[SIZE * SIZE] = {0};
    double end[SIZE] = {0};
    double residuals[SIZE] = {0};
    if (!find_residuals(self, shot, end, residuals))
        return LOST;
    for (gsize j = 0; j < size; j++) {
        double nudged[SIZE];
        double other_end[SIZE] = {0};
        double others[SIZE] = {0};
        double nudge = j == size - 1 && shot[j] > 0.5 ? -NUDGE : NUDGE;
        memcpy(nudged, shot, sizeof nudged);
        nudged[j] += nudge;
        if (!find_residuals(self, nudged, other_end, others))
            return LOST;
        for (gsize i = 0; i + 1 < size; i++) {
            matrix[i * size + j] = (others[i] - residuals[i]) / nudge;
            self->slopes[i][j] = (other_end[i] - end[i]) / nudge;
        }
        matrix[(size - 1) * size + j] = weight_of(self, j) * self->tangent[j];
    }

    size_t order[SIZE];
    gsl_matrix_view view = gsl_matrix_view_array(matrix, size, size);
    gsl_vector_view change = gsl_vector_view_array(residuals, size);
    gsl_linalg_LU_decomp(&view.matrix, &(gsl_permutation){size, order}, &(int){0});
    gsl_vector_view heading = gsl_vector_view_array(self->next_tangent, size);
    gsl_vector_set_basis(&heading.vector, size - 1);
    gsl_linalg_LU_svx(&view.matrix, &(gsl_permutation){size, order}, &heading.vector);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        if (gsl_linalg_LU_svx(&view.matrix, &(gsl_permutation){size, order}, &change.vector) != GSL_SUCCESS)
            return LOST;
        for (gsize j = 0; j < size; j++)
            shot[j] -= residuals[j];
        double correction = normalise(self, residuals);
        if (correction < CONVERGED)
            return CLOSED;
        if (!(correction < length) || !find_residuals(self, shot, end, residuals))
            return LOST;
    }
    return CLOSER;
}

static gboolean close_turn(Family *self, double *shot, double length)
{
    Correction correction = CLOSER;
    for (int round = 0; round < MOST_ROUNDS && correction == CLOSER; round++)
        correction = correct(self, shot, length);
    return correction == CLOSED;
}

/* Takes from `projection` the direction that `vector` has within it. */
static void project_out(double *projection, const double *vector, gsize m)
{
    double image[SIZE] = {0};
    for (gsize i = 0; i < m; i++)
        image[i] = dot(projection + i * m, vector, m);
    double squares = dot(image, image, m);
    for (gsize i = 0; i < m && squares > 0; i++)
        for (gsize j = 0; j < m; j++)
            projection[i * m + j] -= image[i] * image[j] / squares;
}

/* The largest Floquet multiplier, without those of the flow and of the totals, which are 1. */
static double find_multiplier(Family *self)
{
    const TrTotals *totals = &self->shooter.tracer->dynamics->totals;
    gsize m = self->m;
    double projection[SIZE * SIZE] = {0};
    double matrix[SIZE * SIZE] = {0};
    for (gsize i = 0; i < m; i++)
        projection[i * m + i] = 1;
    for (guint k = 0; k < totals->count; k++) {
        double weights[SIZE] = {0};
        for (guint j = 0; j < m; j++)
            weights[j] = tr_totals_weight(totals, k, self->shooter.members[j]) *
                         tr_shooter_unit(&self->shooter, j, self->last);
        project_out(projection, weights, m);
    }
    project_out(projection, self->flow, m);
    for (gsize i = 0; i < m; i++)
        for (gsize j = 0; j < m; j++)
            matrix[i * m + j] = dot(self->slopes[i], projection + j * m, m);

    double values[2 * SIZE] = {0};
    double largest = 0;
    gsl_matrix_view view = gsl_matrix_view_array(matrix, m, m);
    gsl_vector_complex_view multipliers = gsl_vector_complex_view_array(values, m);
    gsl_eigen_nonsymm_workspace *workspace = gsl_eigen_nonsymm_alloc(m);
    gboolean found = gsl_eigen_nonsymm(&view.matrix, &multipliers.vector, workspace) == GSL_SUCCESS;
    gsl_eigen_nonsymm_free(workspace);
    for (gsize i = 0; i < m; i++)
        largest = fmax(largest, hypot(values[2 * i], values[2 * i + 1]));
    return found ? largest : NAN;
}

/* Turns the eigenvector's two parts, held in the tangent and the flow, until they are at right angles. */
static void start_on_long_axis(Family *self)
{
    double angle = atan2(2 * dot(self->tangent, self->flow, self->m),
                         dot(self->tangent, self->tangent, self->m) - dot(self->flow, self->flow, self->m)) /
                   2;
    for (gsize j = 0; j < self->m; j++) {
        double along = self->tangent[j] * cos(angle) + self->flow[j] * sin(angle);
        self->flow[j] = self->flow[j] * cos(angle) - self->tangent[j] * sin(angle);
        self->tangent[j] = along;
    }
}

/* The first cycles are small ellipses in the plane of the neutral eigenvector. */
static gboolean begin(Family *self, TrTracer *tracer, const TrBifurcation *hopf, TrCyclePoint *cycle)
{
    double position = tr_slider_position(tracer->axis->slider, hopf->value);
    tr_continuation_move_slider(tracer->continuation, position);
    g_autoptr(TrEquilibrium) focus = tr_equilibrium_new(tracer->dynamics, hopf->state);
    tr_equilibrium_classify(focus, tracer->dynamics);
    gsize pair = 0;
    while (pair < focus->n_eigenvalues && !(focus->exponents[pair].im > 0))
        pair++;
    if (pair == focus->n_eigenvalues || !tr_shooter_init(&self->shooter, tracer, hopf->state))
        return FALSE;

    *cycle = (TrCyclePoint){hopf->value, 2 * G_PI / focus->exponents[pair].im,
                            hopf->criticality < 0 ? TR_STABILITY_STABLE : TR_STABILITY_UNSTABLE, TRUE};
    self->m = self->shooter.count;
    for (guint j = 0; j < self->m; j++) {
        guint i = self->shooter.members[j];
        self->last[j] = tr_shooter_coordinate(&self->shooter, j, hopf->state[i]);
        self->tangent[j] =
            focus->eigenvectors[pair * focus->n + i].re / tr_shooter_unit(&self->shooter, j, self->last);
        self->flow[j] =
            focus->eigenvectors[pair * focus->n + i].im / tr_shooter_unit(&self->shooter, j, self->last);
        cycle->ranges[i] = (TrRange){hopf->state[i], hopf->state[i]};
    }
    start_on_long_axis(self);
    self->last[self->m] = log(cycle->period);
    self->last[self->m + 1] = position;
    normalise(self, self->tangent);
    normalise(self, self->flow);
    return TRUE;
}

/* Takes one step along the family. FALSE once it is lost, or has shrunk into another Hopf point. */
static gboolean advance(Family *self, double *length, gboolean is_first)
{
    double shot[SIZE] = {0};
    double flow[SIZE] = {0};
    for (;; *length /= 2) {
        if (*length < SHORTEST_STEP)
            return FALSE;
        for (gsize j = 0; j < self->m + 2; j++)
            shot[j] = self->last[j] + *length * self->tangent[j];
        if (!close_turn(self, shot, *length))
            continue;
        tr_shooter_flow(&self->shooter, shot, flow);
        /* Past a Hopf point the same cycles come again, from the other side, and the flow is reversed. */
        if (normalise(self, flow) * exp(shot[self->m]) > SHORTEST_STEP &&
            (is_first || dot(flow, self->flow, self->m) > 0))
            break;
    }
    for (gsize j = 0; j < self->m + 2; j++) {
        self->tangent[j] = self->next_tangent[j];
        self->last[j] = shot[j];
        self->flow[j] = flow[j];
    }
    /* A shift along the flow is the same cycle, and the next start must lie across it. */
    double shift = dot(self->tangent, flow, self->m);
    for (gsize j = 0; j < self->m; j++)
        self->tangent[j] -= shift * flow[j];
    normalise(self, self->tangent);
    *length = fmin(STEP_GROWTH * *length, LONGEST_STEP);
    return TRUE;
}

static void follow(TrTracer *tracer, const TrBifurcation *hopf)
{
    Family family = {0};
    TrCyclePoint cycle;
    if (!begin(&family, tracer, hopf, &cycle))
        return;
    double longest = LONGEST_PERIOD * cycle.period;
    double length = FIRST_STEP;
    TrStability own = cycle.stability;
    g_array_append_val(tracer->found->cycles, cycle);
    for (int count = 0;
         count < MOST_CYCLES && !tr_interrupted(tracer->interrupt) && advance(&family, &length, count == 0);
         count++) {
        double position = family.last[family.m + 1];
        double multiplier = find_multiplier(&family);
        own = fabs(multiplier - 1) < NEUTRAL ? own
              : multiplier < 1               ? TR_STABILITY_STABLE
                                             : TR_STABILITY_UNSTABLE;
        cycle = (TrCyclePoint){tr_sweep_axis_value(tracer->axis, position), exp(family.last[family.m]), own};
        if (isnan(multiplier) || position < 0 || position > 1 || cycle.period > longest ||
            !tr_shooter_turn(&family.shooter, family.last, (double[SIZE]){0}, &cycle))
            return;
        g_array_append_val(tracer->found->cycles, cycle);
    }
}

/* Whether a family that is known ends at this Hopf point. */
static gboolean is_reached(const TrTracer *tracer, const TrBifurcation *hopf)
{
    const GArray *cycles = tracer->found->cycles;
    const TrCyclePoint *points = (const TrCyclePoint *)(gpointer)cycles->data;
    TrSlider slider = tracer->axis->slider;
    for (guint k = 0; k < cycles->len; k++) {
        gboolean is_there = (k + 1 == cycles->len || points[k + 1].begins_family) &&
                            fabs(tr_slider_position(slider, points[k].value) -
                                 tr_slider_position(slider, hopf->value)) < SAME_HOPF;
        for (guint i = 0; is_there && i < tracer->dynamics->n; i++)
            is_there = points[k].ranges[i].max - points[k].ranges[i].min <=
                       LONGEST_STEP * fmax(fabs(hopf->state[i]), tracer->dynamics->typical[i]);
        if (is_there)
            return TRUE;
    }
    return FALSE;
}

void tr_cycles_follow(TrTracer *tracer)
{
    for (guint i = 0; i < tracer->found->bifurcations->len; i++) {
        const TrBifurcation *point = &g_array_index(tracer->found->bifurcations, TrBifurcation, i);
        if (point->kind == TR_BIFURCATION_HOPF && point->matters && point->criticality != 0 &&
            !is_reached(tracer, point))
            follow(tracer, point);
    }
}
