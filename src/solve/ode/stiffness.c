#include "solve/ode/stiffness.h"

#include <gsl/gsl_errno.h>
#include <math.h>

/* A longer step than this means stiffness. It is in units of the system's shortest time scale: the explicit
 * stepper is stable up to about 6, and accuracy alone keeps it below 1. */
#define STIFF_STEP 2

enum {
    CHECK_INTERVAL = 50,       /* in steps */
    LONGEST_INTERVAL = 3200,   /* reached by doubling, while the stiff stepper does not pay */
    SPECIES_PER_INTERVAL = 12, /* each so many species add one more interval between checks */
    POWER_ITERATIONS = 16,
};

void tr_quiet_gsl(void)
{
    static gsize silenced = 0;
    if (g_once_init_enter(&silenced)) {
        gsl_set_error_handler_off();
        g_once_init_leave(&silenced, 1);
    }
}

void tr_stiffness_init(TrStiffness *stiffness)
{
    tr_quiet_gsl();
    *stiffness = (TrStiffness){.stepper = &tr_stepper_dop853, .check_interval = CHECK_INTERVAL};
}

/* Multiplies `vector` by the matrix and scales it back to size 1. Returns the size that it had reached. */
static double iterate_power(const double *matrix, gsize n, double *vector)
{
    double image[TR_MAX_SPECIES];
    double size = 0;
    for (gsize i = 0; i < n; i++) {
        image[i] = 0;
        for (gsize j = 0; j < n; j++)
            image[i] += matrix[i * n + j] * vector[j];
        size = MAX(size, fabs(image[i]));
    }
    for (gsize i = 0; i < n && size > 0; i++)
        vector[i] = image[i] / size;
    return size;
}

/* The Jacobian's spectral radius by power iteration, averaged because a complex pair makes it swing. */
static double fastest_rate(TrSystem *system, const TrState *state)
{
    double matrix[TR_MAX_SPECIES * TR_MAX_SPECIES];
    double by_time[TR_MAX_SPECIES];
    double vector[TR_MAX_SPECIES];
    tr_system_jacobian(system, state, matrix, by_time);
    for (guint i = 0; i < system->n; i++)
        vector[i] = cos(1.0 + i);
    for (int i = 0; i < POWER_ITERATIONS; i++)
        iterate_power(matrix, system->n, vector);
    double sum = 0;
    for (int i = 0; i < POWER_ITERATIONS; i++)
        sum += log(iterate_power(matrix, system->n, vector));
    return exp(sum / POWER_ITERATIONS);
}

const TrStepper *tr_stiffness_choose(TrStiffness *stiffness, TrSystem *system, const TrState *state, double h)
{
    gboolean was_stiff = stiffness->stepper == &tr_stepper_rosenbrock;
    /* A check costs the square of the species, and an explicit step only their number. */
    if (++stiffness->steps_since_check <
        (was_stiff ? CHECK_INTERVAL : stiffness->check_interval * (1 + system->n / SPECIES_PER_INTERVAL)))
        return stiffness->stepper;

    gboolean stiff = h * fastest_rate(system, state) > STIFF_STEP;
    if (was_stiff && stiff)
        stiffness->check_interval = CHECK_INTERVAL;
    else if (stiffness->on_trial)
        stiffness->check_interval = MIN(2 * stiffness->check_interval, LONGEST_INTERVAL);
    stiffness->on_trial = stiff && !was_stiff;
    stiffness->steps_since_check = 0;
    stiffness->stepper = stiff ? &tr_stepper_rosenbrock : &tr_stepper_dop853;
    return stiffness->stepper;
}
