/* How the time to compile, solve and record a run grows with ten times the work. */
#include "io/scenario/reader.h"
#include "kinds/kinds.h"
#include "solve/run/run.h"
#include "timing.h"

/* Pairs of prey and predator, each weakly linked to the next, and pulses on the first. */
static TrScenario *make_web(int n_species, int duration, int n_pulses)
{
    g_autoptr(GString) json =
        g_string_new("{\"format\": \"trophic-scenario\", \"version\": 1, \"species\": [");
    for (int i = 0; i < n_species / 2; i++)
        g_string_append_printf(
            json,
            "%s{\"name\": \"x%d\", \"initial\": 2, \"rate\": \"x%d (1 - y%d + 0.001 (y%d - 1))\"}, "
            "{\"name\": \"y%d\", \"initial\": 1, \"rate\": \"y%d (x%d - 1)\"}",
            i > 0 ? ", " : "", i, i, i, (i + 1) % (n_species / 2), i, i, i);
    g_string_append_printf(json, "], \"time\": {\"end\": %d}, \"perturbations\": [", duration);
    for (int i = 0; i < n_pulses; i++)
        g_string_append_printf(
            json, "%s{\"target\": \"x0\", \"action\": \"multiply\", \"value\": 1.0001, \"at\": %g}",
            i > 0 ? ", " : "", duration * (i + 0.5) / n_pulses);
    g_string_append(json, "]}");
    g_autoptr(GBytes) bytes = g_bytes_new(json->str, json->len);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    return tr_scenario_read(bytes, warnings, NULL);
}

static double time_run(const TrScenario *scenario)
{
    double start = milliseconds();
    g_autoptr(TrModel) model = tr_model_new(scenario, NULL);
    g_autoptr(TrRun) run = tr_run_solve(scenario, model);
    return milliseconds() - start;
}

static void compare(const char *what, TrScenario *small, TrScenario *large)
{
    g_autoptr(GArray) ratios = g_array_new(FALSE, FALSE, sizeof(double));
    for (int repeat = 0; repeat < 21; repeat++)
        g_array_append_vals(ratios, &(double){time_run(large) / time_run(small)}, 1);
    g_print("Ten times the %-14s %4.1f times the time\n", what, quantile(ratios, 0.5));
    tr_scenario_unref(small);
    tr_scenario_unref(large);
}

int main(void)
{
    compare("duration:", make_web(6, 1000, 0), make_web(6, 10000, 0));
    compare("species:", make_web(6, 1000, 0), make_web(60, 1000, 0));
    compare("perturbations:", make_web(6, 10, 100), make_web(6, 10, 1000));
    return 0;
}
