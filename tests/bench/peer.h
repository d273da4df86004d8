/* Food web 2 with its rates written in C, for GSL's rk8pd. */
#pragma once

#include <glib.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>

#define ACCURACY 1e-6 /* the final relative error at which solvers are compared */

enum {
    N_SPECIES = 5,
};

typedef struct {
    double values[N_SPECIES];
} Populations;

static inline int web_rates(double time, const double *y, double *rates, void *eagle_deaths)
{
    rates[0] = y[0] * (8 * (1 - y[0] / 10000) - 0.1 * y[2] - 0.1 * y[1]);
    rates[1] = y[1] * (0.04 * y[0] - 0.8 * y[3] - 0.002 * y[4] - 0.9);
    rates[2] = y[2] * (0.05 * y[0] - 0.999 * y[4] - 0.02);
    rates[3] = y[3] * (0.029 * y[1] - *(double *)eagle_deaths);
    rates[4] = y[4] * (0.001 * y[1] + 0.03 * y[2] - 0.99);
    return GSL_SUCCESS;
}

static inline Populations solve_with_gsl(double eagle_deaths, double tolerance)
{
    gsl_odeiv2_system system = {web_rates, NULL, N_SPECIES, &eagle_deaths};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 1e-4, 0, tolerance);
    Populations y = {{1000, 20, 50, 20, 15}};
    double time = 0;
    g_assert_cmpint(gsl_odeiv2_driver_apply(driver, &time, 100, y.values), ==, GSL_SUCCESS);
    gsl_odeiv2_driver_free(driver);
    return y;
}

static inline double relative_error(Populations found, Populations truth)
{
    double worst = 0;
    for (int i = 0; i < N_SPECIES; i++)
        worst = fmax(worst, fabs(found.values[i] / truth.values[i] - 1));
    return worst;
}

/* The loosest, in quarters of a decade, that is accurate enough, as are the two after it. */
static inline double find_tolerance(double (*error_at)(double tolerance))
{
    int passed = 0;
    int quarter = 20;
    for (; passed < 3; quarter++)
        passed = error_at(pow(10, -quarter / 4.0)) < ACCURACY ? passed + 1 : 0;
    return pow(10, -(quarter - 3) / 4.0);
}
