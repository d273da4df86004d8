/* The cost of individuals at equal density, and of an ensemble against its runs one by one. */
#include "agents/repeats.h"
#include "crowd.h"
#include "timing.h"

static double time_world(guint count, guint seed)
{
    g_autoptr(TrScenario) scenario = make_crowd(count);
    tr_scenario_set_string(&scenario->agents.formulas[TR_BOX_STEP], "0.01");
    g_autoptr(TrWorld) world = tr_world_new(scenario, seed, NULL);
    double start = milliseconds();
    while (tr_world_step_until(world, 0.3))
        continue;
    return milliseconds() - start;
}

static double time_ensemble(guint runs)
{
    g_autoptr(TrScenario) scenario = make_crowd(500);
    double start = milliseconds();
    for (guint done = 0; done < 16; done += runs)
        tr_census_unref(tr_repeats_count(scenario, runs, NULL, (TrInterrupt){0}, NULL));
    return milliseconds() - start;
}

int main(void)
{
    for (guint count = 5000; count <= 50000; count *= 10) {
        g_autoptr(GArray) ratios = g_array_new(FALSE, FALSE, sizeof(double));
        for (guint seed = 0; seed < 15; seed++)
            g_array_append_vals(ratios, &(double){time_world(count, seed) / time_world(count / 10, seed)}, 1);
        g_print("%u agents cost %.1f times a tenth as many\n", count, quantile(ratios, 0.5));
    }
    g_print("An ensemble on %u cores is %.1f times as fast as its runs in turn\n", g_get_num_processors(),
            time_ensemble(1) / time_ensemble(16));
    return 0;
}
