#include "sweep/branches.h"

#include <math.h>

/* Lengths along a curve, in the units of tr_continuation_step(). */
#define LONGEST_STEP 0.015
#define FIRST_STEP (LONGEST_STEP / 4)
#define SHORTEST_STEP 1e-8          /* the curve is given up below this */
#define KINK_STEP 1e-5              /* so short a step may turn sharply */
#define ON_CURVE 2e-3               /* a point this near to a branch lies on it */
#define BACK_AT_SEED (ON_CURVE / 4) /* a curve that passes this near to its seed has closed */
#define CHANGE_PRECISION 1e-12      /* to which a change of stability is bisected */
#define PAST_CHANGE 1e-5            /* how far beyond such a change the tracing goes on */

#define STEP_GROWTH 1.6 /* the factor after each good step */
#define RETRY_SHARE 0.3 /* of the bracket, for each miss: where a failed bisection tries next */

/* The least cosine of the angle between two tangents. */
#define SMOOTH_COSINE 0.98 /* at the two ends of a step: about 11° */
#define CLOSING_COSINE 0.9 /* at the seed and on coming back to it: about 26° */

/* At a fold, the tangent's part along the axis is within this of zero. */
#define FOLD_TANGENT 1e-4
/* A branch ends where a species is this many times its typical size. */
#define FARTHEST 1e6
/* Avoids 0/0 for a segment without length. */
#define LEAST_DIVISOR 1e-300

/* As shares of the axis. */
#define EDGE 1e-6    /* kept clear at each end, where a parameter is often 0 and everything degenerate */
#define AT_ZERO 1e-9 /* a bifurcation this near to the value 0 is put there */
#define SAME_POSITION 1e-6   /* two bifurcations this near may be one */
#define BESIDE_CROSSING 1e-3 /* from a crossing of branches to the seed on either side */

/* The first seeds are spread over this part of the axis. It avoids round positions, where a bifurcation is
 * likely to be. */
#define SEEDS_START 0.00137
#define SEEDS_WIDTH 0.9961

enum {
    FIRST_SEEDS = 9,
    MOST_SEEDS = 60,
    MOST_BRANCHES = 200,   /* past this, only stable ones are traced */
    MOST_POINTS = 5000,    /* attempted steps in each direction from a seed */
    LEAST_LOOP_STEPS = 20, /* attempted steps before a curve may count as closed */
    MOST_MISSES = 3,       /* failed steps in one bisection */
};

/* While tracing, a branch's points have the position on the axis in place of the value. */
typedef struct {
    TrDynamics *dynamics;
    const TrSweepAxis *axis;
    TrContinuation *continuation;
    TrInterrupt interrupt;
    TrBranches *found;
    GArray *seeds; /* positions at which to look for equilibria */
} Tracer;

static void add_point(const Tracer *self, TrBranch *branch, const TrCurvePoint *point)
{
    g_array_append_vals(branch->points, point->at, self->dynamics->n + 1);
    g_byte_array_append(branch->stabilities, &(guint8){(guint8)point->stability}, 1);
}

static double distance_to_segment(const Tracer *self, const double *point, const double *from,
                                  const double *to)
{
    double along[TR_MAX_SPECIES + 1] = {0};
    double off[TR_MAX_SPECIES + 1] = {0};
    for (guint i = 0; i <= self->dynamics->n; i++) {
        along[i] = to[i] - from[i];
        off[i] = point[i] - from[i];
    }
    double share = tr_continuation_dot(self->continuation, point, off, along) /
                   (tr_continuation_dot(self->continuation, point, along, along) + LEAST_DIVISOR);
    for (guint i = 0; i <= self->dynamics->n; i++)
        off[i] -= CLAMP(share, 0, 1) * along[i];
    return sqrt(tr_continuation_dot(self->continuation, point, off, off));
}

static gboolean is_traced(const Tracer *self, const double *at)
{
    for (guint b = 0; b < self->found->branches->len; b++) {
        const TrBranch *branch = &g_array_index(self->found->branches, TrBranch, b);
        const double *middle = tr_branch_point(self->found, branch, branch->stabilities->len / 2);
        gboolean same_species = TRUE;
        for (guint i = 0; i < self->dynamics->n; i++)
            same_species &= (middle[i] == 0) == (at[i] == 0);
        for (guint k = 1; same_species && k < branch->stabilities->len; k++)
            if (distance_to_segment(self, at, tr_branch_point(self->found, branch, k - 1),
                                    tr_branch_point(self->found, branch, k)) < ON_CURVE)
                return TRUE;
    }
    return FALSE;
}

static int find_invader(const Tracer *self, const TrCurvePoint *unstable)
{
    TrDynamics *dynamics = self->dynamics;
    tr_continuation_move_slider(self->continuation, unstable->at[dynamics->n]);
    tr_dynamics_evaluate(dynamics, unstable->at);
    for (guint i = 0; i < dynamics->n; i++)
        if (dynamics->model->self_factor[i] && unstable->at[i] == 0 && dynamics->growth[i] > 0)
            return (int)i;
    return -1;
}

static void keep_bifurcation(Tracer *self, const TrBifurcation *bifurcation, const double *at)
{
    guint n = self->dynamics->n;
    for (guint i = 0; i < self->found->bifurcations->len; i++) {
        TrBifurcation *known = &g_array_index(self->found->bifurcations, TrBifurcation, i);
        double place[TR_MAX_SPECIES + 1];
        memcpy(place, known->state, n * sizeof(double));
        place[n] = tr_slider_position(self->axis->slider, known->value);
        if (fabs(place[n] - at[n]) < SAME_POSITION && known->kind == bifurcation->kind &&
            distance_to_segment(self, at, place, place) < ON_CURVE) {
            *known = known->matters ? *known : *bifurcation;
            return;
        }
    }
    g_array_append_vals(self->found->bifurcations, bifurcation, 1);
    /* The branch that crosses here may be too short to reach any other seed. */
    if (bifurcation->kind == TR_BIFURCATION_TRANSCRITICAL)
        g_array_append_vals(
            self->seeds,
            (double[]){fmax(at[n] - BESIDE_CROSSING, EDGE), fmin(at[n] + BESIDE_CROSSING, 1 - EDGE)}, 2);
}

/* `before` and `after` lie a step apart on either side of the bifurcation. `near` and `beyond` are the
 * closest points found on those two sides. */
static void note_bifurcation(Tracer *self, const TrCurvePoint *before, const TrCurvePoint *near,
                             const TrCurvePoint *beyond, const TrCurvePoint *after)
{
    guint n = self->dynamics->n;
    gboolean loses_stability = beyond->n_growing > near->n_growing;
    const TrCurvePoint *more_stable = loses_stability ? before : after;
    const TrCurvePoint *less_stable = loses_stability ? beyond : near;
    TrBifurcation bifurcation = {less_stable->oscillates ? TR_BIFURCATION_HOPF : TR_BIFURCATION_TRANSCRITICAL,
                                 tr_sweep_axis_value(self->axis, near->at[n]),
                                 .matters = MIN(near->n_growing, beyond->n_growing) == 0,
                                 .is_below = more_stable->at[n] < near->at[n], .invader = -1};
    if (!less_stable->oscillates && before->tangent[n] * after->tangent[n] < 0 &&
        fabs(near->tangent[n]) < FOLD_TANGENT + fabs(near->tangent[n] - beyond->tangent[n]))
        bifurcation.kind = TR_BIFURCATION_FOLD;
    if (bifurcation.kind == TR_BIFURCATION_TRANSCRITICAL && bifurcation.matters)
        bifurcation.invader = find_invader(self, less_stable);
    if (fabs(bifurcation.value) < AT_ZERO * (self->axis->slider.max - self->axis->slider.min) &&
        !self->axis->slider.logarithmic)
        bifurcation.value = 0;
    memcpy(bifurcation.state, near->at, n * sizeof(double));
    if (near->at[n] > EDGE && near->at[n] < 1 - EDGE)
        keep_bifurcation(self, &bifurcation, near->at);
}

static gboolean is_inside(const Tracer *self, const TrCurvePoint *point)
{
    return point->n_growing >= 0 && point->at[self->dynamics->n] >= 0 && point->at[self->dynamics->n] <= 1;
}

/* Bisects the step from `from` to `to` for the first change. Afterwards `to` lies just beyond that. */
static void locate_change(Tracer *self, TrBranch *branch, const TrCurvePoint *from, double length,
                          TrCurvePoint *to)
{
    TrCurvePoint after = *to;
    TrCurvePoint near = *from;
    TrCurvePoint middle;
    TrRange bracket = {0, length};
    /* Newton's method fails exactly where two branches cross, so after a miss a point off the middle is
     * tried. */
    for (int misses = 0; bracket.max - bracket.min > CHANGE_PRECISION && misses < MOST_MISSES;) {
        double trial = bracket.min + (bracket.max - bracket.min) * (misses == 0 ? 0.5 : RETRY_SHARE * misses);
        if (!tr_continuation_step(self->continuation, from, trial, &middle)) {
            misses++;
        } else if (is_inside(self, &middle) && middle.n_growing == from->n_growing) {
            bracket.min = trial;
            near = middle;
        } else {
            bracket.max = trial;
            *to = middle;
        }
    }
    if (is_inside(self, to))
        note_bifurcation(self, from, &near, to, &after);
    near.stability = from->stability;
    add_point(self, branch, &near);
    /* Right beside the change an eigenvalue is all but zero, and tells nothing. */
    if (is_inside(self, to) &&
        tr_continuation_step(self->continuation, from, fmin(bracket.max + PAST_CHANGE, length), &middle))
        *to = middle;
}

static gboolean has_escaped(const Tracer *self, const TrCurvePoint *point)
{
    for (guint i = 0; i < self->dynamics->n; i++)
        if (fabs(point->at[i]) > FARTHEST * self->dynamics->typical[i])
            return TRUE;
    return FALSE;
}

/* Appends the points from `seed` on. TRUE if the curve has come back to it. */
static gboolean trace(Tracer *self, TrBranch *branch, const TrCurvePoint *seed)
{
    TrCurvePoint point = *seed;
    TrCurvePoint next;
    double length = FIRST_STEP;
    for (guint count = 0; count < MOST_POINTS && length > SHORTEST_STEP && !tr_interrupted(self->interrupt);
         count++) {
        if (!tr_continuation_step(self->continuation, &point, length, &next) ||
            (length > KINK_STEP && tr_continuation_dot(self->continuation, point.at, point.tangent,
                                                       next.tangent) < SMOOTH_COSINE)) {
            length /= 2;
            continue;
        }
        if (!is_inside(self, &next) || next.n_growing != point.n_growing)
            locate_change(self, branch, &point, length, &next);
        if (!is_inside(self, &next) || has_escaped(self, &next))
            return FALSE;
        add_point(self, branch, &next);
        if (count > LEAST_LOOP_STEPS &&
            tr_continuation_dot(self->continuation, seed->at, seed->tangent, next.tangent) > CLOSING_COSINE &&
            distance_to_segment(self, seed->at, point.at, next.at) < BACK_AT_SEED)
            return TRUE;
        point = next;
        length = fmin(STEP_GROWTH * length, LONGEST_STEP);
    }
    return FALSE;
}

static void reverse(TrBranch *branch, gsize width)
{
    double *points = (double *)branch->points->data;
    guint8 *stabilities = branch->stabilities->data;
    for (gsize low = 0, high = branch->stabilities->len - 1; low < high; low++, high--) {
        double point[TR_MAX_SPECIES + 1];
        guint8 stability = stabilities[low];
        memcpy(point, points + low * width, width * sizeof(double));
        memcpy(points + low * width, points + high * width, width * sizeof(double));
        memcpy(points + high * width, point, width * sizeof(double));
        stabilities[low] = stabilities[high];
        stabilities[high] = stability;
    }
}

static void trace_both_ways(Tracer *self, const TrCurvePoint *seed)
{
    TrBranch branch = {g_array_new(FALSE, FALSE, sizeof(double)), g_byte_array_new()};
    TrCurvePoint backwards = *seed;
    for (guint i = 0; i <= self->dynamics->n; i++)
        backwards.tangent[i] = -seed->tangent[i];
    add_point(self, &branch, seed);
    if (!trace(self, &branch, &backwards)) {
        reverse(&branch, self->dynamics->n + 1);
        trace(self, &branch, seed);
    }
    g_array_append_val(self->found->branches, branch);
}

/* A continuum of equilibria is no curve, and is left out. */
static void trace_from_position(Tracer *self, double position)
{
    TrSearch search = TR_SEARCH_EXACT;
    tr_continuation_move_slider(self->continuation, position);
    g_autoptr(GPtrArray) equilibria = tr_equilibria_find(self->dynamics, &search, self->interrupt);
    self->found->search = MAX(self->found->search, search);
    for (guint i = 0; equilibria && i < equilibria->len && !tr_interrupted(self->interrupt); i++) {
        const TrEquilibrium *equilibrium = equilibria->pdata[i];
        TrCurvePoint seed;
        if (!equilibrium->feasible || equilibrium->n_directions > 0 ||
            !tr_continuation_begin(self->continuation, equilibrium->state, position, &seed) ||
            has_escaped(self, &seed) || is_traced(self, seed.at))
            continue;
        if (self->found->branches->len < MOST_BRANCHES || seed.n_growing == 0)
            trace_both_ways(self, &seed);
        else
            self->found->search = TR_SEARCH_PARTIAL;
    }
}

static int by_value(gconstpointer first, gconstpointer second)
{
    double difference = ((const TrBifurcation *)first)->value - ((const TrBifurcation *)second)->value;
    return (difference > 0) - (difference < 0);
}

TrBranches *tr_branches_find(TrDynamics *dynamics, const TrSweepAxis *axis, TrInterrupt interrupt)
{
    g_autoptr(TrContinuation) continuation = tr_continuation_new(dynamics, axis);
    g_autoptr(GArray) seeds = g_array_new(FALSE, FALSE, sizeof(double));
    TrBranches *found = g_atomic_rc_box_new0(TrBranches);
    *found = (TrBranches){dynamics->n, g_array_new(FALSE, FALSE, sizeof(TrBranch)),
                          g_array_new(FALSE, FALSE, sizeof(TrBifurcation))};
    Tracer tracer = {dynamics, axis, continuation, interrupt, found, seeds};
    for (int i = 0; i < FIRST_SEEDS; i++)
        g_array_append_vals(seeds, &(double){SEEDS_START + SEEDS_WIDTH * i / (FIRST_SEEDS - 1)}, 1);
    for (guint i = 0; i < MIN(seeds->len, MOST_SEEDS) && !tr_interrupted(interrupt); i++)
        trace_from_position(&tracer, g_array_index(seeds, double, i));

    for (guint b = 0; b < found->branches->len; b++) {
        GArray *points = g_array_index(found->branches, TrBranch, b).points;
        for (guint i = dynamics->n; i < points->len; i += dynamics->n + 1)
            g_array_index(points, double, i) = tr_sweep_axis_value(axis, g_array_index(points, double, i));
    }
    g_array_sort(found->bifurcations, by_value);
    return found;
}

TrBranches *tr_branches_ref(const TrBranches *branches)
{
    return g_atomic_rc_box_acquire((TrBranches *)branches);
}

static void clear(gpointer data)
{
    TrBranches *branches = data;
    for (guint i = 0; i < branches->branches->len; i++) {
        g_array_unref(g_array_index(branches->branches, TrBranch, i).points);
        g_byte_array_unref(g_array_index(branches->branches, TrBranch, i).stabilities);
    }
    g_array_unref(branches->branches);
    g_array_unref(branches->bifurcations);
}

void tr_branches_unref(TrBranches *branches)
{
    g_atomic_rc_box_release_full(branches, clear);
}
