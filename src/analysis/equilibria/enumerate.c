/* Equilibria of x_i' = x_i (r_i + Σ a_ij x_j): for each set of living species, one linear system. */
#include "analysis/equilibria/equilibria.h"

#include <math.h>

/* A system has no solution if more than this share of its right side is left over. */
#define MOST_LEFT_OVER 1e-11

enum {
    BALANCING_SWEEPS = 12, /* over the matrix, to choose its scales */
};

/* Adds the solution of A step = -growth to the living species. FALSE if there is none. */
static gboolean take_newton_step(TrDynamics *dynamics, TrLinear *system, const guint *members, double *state,
                                 double *left_over)
{
    double step[TR_MAX_SPECIES];
    tr_dynamics_evaluate(dynamics, state);
    for (guint i = 0; i < system->rows; i++)
        system->right[i] = -dynamics->growth[members[i]];
    *left_over = tr_linear_solve(system, step);
    for (guint j = 0; j < system->columns; j++)
        if (!isfinite(state[members[j]] += step[j]))
            return FALSE;
    return TRUE;
}

/* Sets to zero each living species that has no effect above rounding on any living species' growth. This
 * happens where two equilibria cross. */
static void drop_noise(TrDynamics *dynamics, const guint *members, guint count, double *state)
{
    tr_dynamics_evaluate(dynamics, state);
    for (guint j = 0; j < count; j++) {
        gboolean counts = FALSE;
        for (gsize i = 0; i < count; i++)
            counts |= fabs(dynamics->slopes[(gsize)members[i] * dynamics->n + members[j]] *
                           state[members[j]]) > TR_ZERO_GROWTH * dynamics->noise[members[i]];
        state[members[j]] = counts ? state[members[j]] : 0;
    }
}

static TrEquilibrium *solve_set(TrDynamics *dynamics, TrLinear *system, TrSpeciesSet living)
{
    guint members[TR_MAX_SPECIES];
    double state[TR_MAX_SPECIES] = {0};
    gsize count = system->rows = system->columns = tr_species_list(living, members);
    if (count == 0)
        return tr_equilibrium_new(dynamics, state);
    for (gsize i = 0; i < count * count; i++) {
        system->matrix[i] = dynamics->slopes[(gsize)members[i / count] * dynamics->n + members[i % count]];
        if (!isfinite(system->matrix[i]))
            return NULL;
    }
    tr_linear_balance(system, BALANCING_SWEEPS);
    tr_linear_factorise(system, TR_SINGULAR_PIVOT);
    double left_over = 0;
    if (!take_newton_step(dynamics, system, members, state, &left_over) || left_over > MOST_LEFT_OVER ||
        !take_newton_step(dynamics, system, members, state, &left_over))
        return NULL;
    drop_noise(dynamics, members, system->columns, state);

    g_autoptr(TrEquilibrium) equilibrium = tr_equilibrium_new(dynamics, state);
    tr_equilibrium_extend(equilibrium, system, members);
    equilibrium->is_straight = TRUE;
    return equilibrium->present == living ? g_steal_pointer(&equilibrium)
                                          : NULL; /* A smaller set finds it. */
}

/* Moves a continuum's state into its feasible part: the middle of that part's corners, which smaller sets
 * have found, and from there outwards along any direction in which it has no end. */
static void choose_state(TrEquilibrium *continuum, const TrDynamics *dynamics, const GPtrArray *found)
{
    gsize n = continuum->n;
    double sum[TR_MAX_SPECIES] = {0};
    guint corners = 0;
    for (guint k = 0; k < found->len; k++) {
        const TrEquilibrium *corner = found->pdata[k];
        if (corner->n_directions > 0 || !corner->feasible || !tr_equilibrium_contains(continuum, corner))
            continue;
        for (gsize i = 0; i < n; i++)
            sum[i] += corner->state[i];
        corners++;
    }
    for (gsize i = 0; corners > 0 && i < n; i++)
        continuum->state[i] = sum[i] / corners;
    for (gsize k = 0; corners > 0 && k < continuum->n_directions; k++) {
        const double *direction = continuum->directions + k * n;
        double distance =
            tr_dynamics_is_feasible(dynamics, direction) ? dynamics->typical[continuum->leads[k]] / 2 : 0;
        for (gsize i = 0; i < n; i++)
            continuum->state[i] += distance * direction[i];
    }
    continuum->feasible = tr_dynamics_is_feasible(dynamics, continuum->state);
}

void tr_equilibria_enumerate(TrDynamics *dynamics, GPtrArray *found, TrInterrupt interrupt)
{
    g_autofree TrLinear *system = g_new(TrLinear, 1);
    tr_dynamics_evaluate(dynamics, (double[TR_MAX_SPECIES]){0});
    for (TrSpeciesSet living = 0; living < TR_SPECIES_BIT(dynamics->n) && !tr_interrupted(interrupt);
         living++) {
        TrEquilibrium *equilibrium = solve_set(dynamics, system, living);
        if (equilibrium && equilibrium->n_directions > 0)
            choose_state(equilibrium, dynamics, found);
        if (equilibrium)
            g_ptr_array_add(found, equilibrium);
    }
}
