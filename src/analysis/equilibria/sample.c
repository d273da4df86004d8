/* Equilibria of any model, by Newton's method from many starts on every face. A face is a set of living
 * species, with the others at zero. The starts are seeded, so the same problem always gives the same list. */
#include "analysis/ending/long-run.h"
#include "analysis/equilibria/equilibria.h"
#include "analysis/equilibria/newton.h"

#include <math.h>

/* How far starts are scattered to either side of a size, in powers of ten. */
#define NARROW_DECADES 0.7 /* every second start near the run or near what is found */
#define RUN_DECADES 2      /* the other starts near the run */
#define FOUND_DECADES 2.5  /* the other starts near what is found */
#define WIDEST_DECADES 13  /* starts anywhere, around 1 */

/* A species is alive at the end of the run if it is above this share of its typical size. */
#define ALIVE_SHARE 1e-4

enum {
    MOST_SPECIES_FOR_ALL_FACES = 8, /* with more, faces are drawn at random */
    FIXED_FACES = 3,                /* that choose_face() gives before the single species */
    MOST_FOUND = 200,
    MOST_ON_A_FACE = 12, /* a rate such as sin(x) has infinitely many roots */

    SIZE_ATTEMPTS = 4,     /* to draw a known equilibrium that has a given species */
    ANY_SIGN_INTERVAL = 5, /* one start in so many may have negative populations */
};

/* The effort of one round. */
enum {
    STARTS_IN_A_ROUND = 240, /* shared among the faces, where all are searched */
    FEWEST_STARTS = 5,       /* on each of those faces */
    MOST_STARTS = 45,
    RANDOM_FACE_BUDGET = 2000, /* the faces drawn at random, times the number of species */
    RANDOM_FACE_STARTS = 2,    /* on each face, where not all are searched */
};

typedef enum {
    NEAR_THE_RUN,
    ANYWHERE,
    NEAR_THE_FOUND,
    N_ROUNDS,
} Round;

typedef struct {
    TrDynamics *dynamics;
    GPtrArray *found;
    GRand *random;
    gboolean partial;
    TrNewton newton;
} Search;

static double random_factor(Search *self, double decades)
{
    return pow(10, g_rand_double_range(self->random, -decades, decades));
}

static double size_among_found(Search *self, guint species)
{
    for (int attempt = 0; attempt < SIZE_ATTEMPTS && self->found->len > 0; attempt++) {
        const TrEquilibrium *known =
            self->found->pdata[g_rand_int_range(self->random, 0, (int)self->found->len)];
        if (known->state[species] != 0)
            return fabs(known->state[species]);
    }
    return self->dynamics->typical[species];
}

static void choose_start(Search *self, Round round, guint index, gboolean any_sign, double *state)
{
    const TrTrajectory *trajectory = &self->dynamics->run->trajectory;
    const double *last = tr_trajectory_row(trajectory, trajectory->n_rows - 1);
    double shared = random_factor(self, WIDEST_DECADES);
    for (guint j = 0; j < self->newton.count; j++) {
        guint i = self->newton.members[j];
        double typical = self->dynamics->typical[i];
        if (round == NEAR_THE_RUN)
            state[i] = index == 0 && last[i] != 0
                           ? last[i]
                           : typical * random_factor(self, index % 2 ? NARROW_DECADES : RUN_DECADES) / 2;
        else if (round == NEAR_THE_FOUND)
            state[i] = size_among_found(self, i) *
                       random_factor(self, index % 2 ? NARROW_DECADES : FOUND_DECADES) / 2;
        else
            state[i] = index % 2 ? shared * random_factor(self, 1) : random_factor(self, WIDEST_DECADES);
        if ((any_sign || self->dynamics->model->is_signed[i]) && index > 0 && g_rand_boolean(self->random))
            state[i] = -state[i];
    }
}

static double remoteness(const TrDynamics *dynamics, const TrEquilibrium *equilibrium)
{
    double largest = 0;
    for (guint i = 0; i < dynamics->n; i++)
        largest = fmax(largest, fabs(equilibrium->state[i]) / dynamics->typical[i]);
    return largest;
}

/* A face with too many equilibria keeps those nearest to the run. */
static void add(Search *self, TrEquilibrium *equilibrium)
{
    TrEquilibrium *farthest = equilibrium;
    guint on_face = 0;
    g_ptr_array_add(self->found, equilibrium);
    for (guint i = 0; i < self->found->len; i++) {
        TrEquilibrium *known = self->found->pdata[i];
        if (known->present != equilibrium->present || known->feasible != equilibrium->feasible)
            continue;
        on_face++;
        if (remoteness(self->dynamics, known) > remoteness(self->dynamics, farthest))
            farthest = known;
    }
    if (on_face > MOST_ON_A_FACE || self->found->len > MOST_FOUND) {
        g_ptr_array_remove(self->found, farthest);
        self->partial = TRUE;
    }
}

/* A feasible equilibrium counts as new even if it lies on a continuum that was found at an infeasible point.
 */
static gboolean is_known(const Search *self, const TrEquilibrium *equilibrium)
{
    for (guint i = 0; i < self->found->len; i++) {
        const TrEquilibrium *known = self->found->pdata[i];
        if (known->feasible >= equilibrium->feasible && tr_equilibrium_contains(known, equilibrium))
            return TRUE;
    }
    return FALSE;
}

static void keep(Search *self, const double *state)
{
    g_autoptr(TrEquilibrium) point = tr_equilibrium_new(self->dynamics, state);
    g_autoptr(TrEquilibrium) equilibrium =
        is_known(self, point) ? NULL : tr_newton_examine(&self->newton, state);
    if (!equilibrium || is_known(self, equilibrium))
        return;
    for (guint i = self->found->len; i-- > 0;)
        if (equilibrium->feasible && tr_equilibrium_contains(self->found->pdata[i], equilibrium))
            g_ptr_array_remove_index(self->found, i);
    add(self, g_steal_pointer(&equilibrium));
}

static void search_face(Search *self, TrSpeciesSet face, Round round, guint starts)
{
    self->newton.count = tr_species_list(face, self->newton.members);
    for (guint index = 0; index < (face ? starts : 1); index++) {
        double state[TR_MAX_SPECIES] = {0};
        gboolean any_sign = index % ANY_SIGN_INTERVAL == ANY_SIGN_INTERVAL - 1;
        choose_start(self, round, index, any_sign, state);
        if (!any_sign)
            tr_totals_impose(&self->dynamics->totals, state);
        if (tr_newton_solve(&self->newton, state, !any_sign))
            keep(self, state);
    }
}

/* The faces come in this order: no species, all of them, those alive at the end of the run, each species
 * alone, and then random sets. */
static TrSpeciesSet choose_face(Search *self, guint index)
{
    const TrDynamics *dynamics = self->dynamics;
    const double *last = tr_trajectory_row(&dynamics->run->trajectory, dynamics->run->trajectory.n_rows - 1);
    double density = index < 2 ? index : g_rand_double(self->random);
    TrSpeciesSet face = 0;
    if (index >= FIXED_FACES && index < FIXED_FACES + dynamics->n)
        return TR_SPECIES_BIT(index - FIXED_FACES);
    for (guint i = 0; i < dynamics->n; i++)
        if (index == 2 ? fabs(last[i]) > ALIVE_SHARE * dynamics->typical[i]
                       : g_rand_double(self->random) < density)
            face |= TR_SPECIES_BIT(i);
    return face;
}

/* Searches the face that the run is heading for. It matters most, and faces drawn at random would miss it. */
static void follow_the_run(Search *self, TrInterrupt interrupt)
{
    TrLongRun long_run;
    tr_long_run_find(&long_run, self->dynamics, self->found, TR_LOOK_MIDDLING, interrupt);
    tr_newton_init(&self->newton, self->dynamics, long_run.state);
    if (tr_newton_solve(&self->newton, long_run.state, TRUE))
        keep(self, long_run.state);
}

TrSearch tr_equilibria_sample(TrDynamics *dynamics, GPtrArray *found, TrInterrupt interrupt)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autofree Search *self = g_new(Search, 1);
    guint n = dynamics->n;
    gboolean every_face = n <= MOST_SPECIES_FOR_ALL_FACES;
    *self = (Search){dynamics, found, random, !every_face, {dynamics}};
    guint faces = every_face ? 1U << n : FIXED_FACES + n + RANDOM_FACE_BUDGET / n;
    guint starts =
        every_face ? CLAMP(STARTS_IN_A_ROUND / faces, FEWEST_STARTS, MOST_STARTS) : RANDOM_FACE_STARTS;
    if (!every_face)
        follow_the_run(self, interrupt);
    for (Round round = 0; round < N_ROUNDS; round++)
        for (guint index = 0; index < faces && !tr_interrupted(interrupt); index++)
            search_face(self, every_face ? index : choose_face(self, index), round, starts);
    return self->partial ? TR_SEARCH_PARTIAL : TR_SEARCH_SAMPLED;
}
