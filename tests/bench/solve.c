/* Food web 2 to t = 100 by our integrator and by GSL, at equal accuracy. It prints JSON for peers.py. */
#include "io/scenario/examples.h"
#include "kinds/kinds.h"
#include "peer.h"
#include "solve/run/run.h"
#include "solve/sampler.h"
#include "timing.h"

enum {
    REPEATS = 101,
};

static TrScenario *scenario;
static TrModel *model;
static Populations truth;

/* With 1,001 rows from the dense output. */
static double our_error(double tolerance)
{
    g_auto(TrSampler) sampler = {0};
    Populations y = {0};
    g_autoptr(TrProblem) problem = tr_problem_new(scenario, model);
    problem->tolerance = tolerance;
    tr_sampler_init(&sampler, problem);
    for (int row = 0; row <= 1000; row++)
        tr_sampler_read(&sampler, row / 10.0, y.values);
    return relative_error(y, truth);
}

static double gsl_error_at(double tolerance)
{
    return relative_error(solve_with_gsl(0.8, tolerance), truth);
}

int main(void)
{
    scenario = tr_example_load("food-web-2");
    model = tr_model_new(scenario, NULL);
    truth = solve_with_gsl(0.8, 1e-13);
    const struct {
        const char *name;
        double (*solve)(double tolerance);
        double tolerance;
    } rivals[] = {{"gsl", gsl_error_at, find_tolerance(gsl_error_at)},
                  {"ours", our_error, find_tolerance(our_error)},
                  {"default", our_error, 1e-9}};
    GArray *times[G_N_ELEMENTS(rivals)];
    for (gsize i = 0; i < G_N_ELEMENTS(rivals); i++)
        times[i] = g_array_new(FALSE, FALSE, sizeof(double));
    for (gsize turn = 0; turn < REPEATS * G_N_ELEMENTS(rivals); turn++) {
        gsize i = turn % G_N_ELEMENTS(rivals);
        double start = milliseconds();
        rivals[i].solve(rivals[i].tolerance);
        g_array_append_vals(times[i], &(double){milliseconds() - start}, 1);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(rivals); i++) {
        g_print("%s\"%s\": {\"ms\": %g, \"tolerance\": %g, \"error\": %g}", i == 0 ? "{" : ", ",
                rivals[i].name, quantile(times[i], 0.5), rivals[i].tolerance,
                rivals[i].solve(rivals[i].tolerance));
        g_array_unref(times[i]);
    }
    g_print("}\n");
    return 0;
}
