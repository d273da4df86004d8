#include "app/state/agents-jobs.h"

#include "agents/repeats.h"

#define BETWEEN_PARTS (25 * G_TIME_SPAN_MILLISECOND)

TrCountRequest *tr_count_request_new(const TrScenario *scenario, gint *done)
{
    return g_memdup2(&(TrCountRequest){scenario ? tr_scenario_ref(scenario) : NULL, done},
                     sizeof(TrCountRequest));
}

void tr_count_request_free(gpointer request)
{
    tr_scenario_assign(&((TrCountRequest *)request)->scenario, NULL);
    g_free(request);
}

void tr_count_answer_free(gpointer data)
{
    TrCountAnswer *answer = data;
    tr_scenario_unref(answer->scenario);
    g_clear_pointer(&answer->census, tr_census_unref);
    g_free(answer->problem);
    g_free(answer);
}

/* Takes ownership of `census`. */
static void publish(TrWorker *worker, const TrScenario *scenario, TrCensus *census, const GError *error)
{
    TrCountAnswer answer = {tr_scenario_ref(scenario), census, error ? g_strdup(error->message) : NULL};
    tr_worker_publish(worker, g_memdup2(&answer, sizeof answer));
}

void tr_agents_jobs_take_census(TrWorker *worker, gpointer request)
{
    const TrScenario *scenario = ((TrCountRequest *)request)->scenario;
    g_autoptr(GError) error = NULL;
    g_autoptr(TrWorld) world = scenario ? tr_world_new(scenario, tr_scenario_seed(scenario), &error) : NULL;
    if (error)
        publish(worker, scenario, NULL, error);
    if (!world)
        return;

    TrCensus *census = tr_census_new(world);
    gint64 due = g_get_monotonic_time() + BETWEEN_PARTS;
    tr_census_keep_herd(census, world);
    while (tr_census_extend(census, world, tr_worker_interrupt(worker))) {
        tr_census_keep_herd(census, world);
        if (g_get_monotonic_time() < due)
            continue;
        publish(worker, scenario, tr_census_copy(census), NULL);
        due = g_get_monotonic_time() + BETWEEN_PARTS;
    }
    publish(worker, scenario, census, NULL);
}

void tr_agents_jobs_run_ensemble(TrWorker *worker, gpointer data)
{
    const TrCountRequest *request = data;
    g_atomic_int_set(request->done, 0);
    if (!request->scenario)
        return;
    g_autoptr(GError) error = NULL;
    TrCensus *census = tr_repeats_count(request->scenario, TR_ENSEMBLE_RUNS, request->done,
                                        tr_worker_interrupt(worker), &error);
    publish(worker, request->scenario, census, error);
}
