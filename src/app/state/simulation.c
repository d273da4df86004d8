#include "app/state/simulation.h"

#define PROGRESS_INTERVAL (150 * G_TIME_SPAN_MILLISECOND)

void tr_simulation_free_request(gpointer request)
{
    tr_scenario_unref(((TrSimulationRequest *)request)->scenario);
    g_free(request);
}

void tr_simulation_free_result(gpointer result)
{
    tr_run_unref(((TrSimulationResult *)result)->run);
    g_free(result);
}

static void publish(TrWorker *worker, const TrSimulationRequest *request, TrRunner *runner)
{
    TrSimulationResult result = {tr_runner_result(runner), request->generation};
    tr_worker_publish(worker, g_memdup2(&result, sizeof result));
}

void tr_simulation_work(TrWorker *worker, gpointer data)
{
    const TrSimulationRequest *request = data;
    g_autoptr(TrModel) model = tr_model_new(request->scenario, NULL);
    g_return_if_fail(model != NULL); /* A document holds only scenarios that have passed their checks. */

    g_autoptr(TrRunner) runner = tr_runner_new(request->scenario, model, request->focus);
    gint64 shown = g_get_monotonic_time();
    while (tr_runner_work(runner)) {
        gboolean abandon = tr_worker_should_abandon(worker);
        if (!request->whole_only && (abandon || g_get_monotonic_time() - shown > PROGRESS_INTERVAL)) {
            publish(worker, request, runner);
            shown = g_get_monotonic_time();
        }
        if (abandon)
            return;
    }
    publish(worker, request, runner);
}
