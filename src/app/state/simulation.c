#include "app/state/simulation.h"

#include "analysis/comparison.h"
#include "kinds/kinds.h"
#include "results/orbits.h"

#define PROGRESS_INTERVAL (150 * G_TIME_SPAN_MILLISECOND)

TrParcel *tr_parcel_new(TrParcel contents)
{
    return g_memdup2(&contents, sizeof contents);
}

void tr_parcel_free(gpointer data)
{
    TrParcel *parcel = data;
    g_clear_pointer(&parcel->scenario, tr_scenario_unref);
    g_clear_pointer(&parcel->run, tr_run_unref);
    g_clear_pointer(&parcel->baseline, tr_run_unref);
    g_clear_pointer(&parcel->orbits, g_ptr_array_unref);
    g_clear_pointer(&parcel->analysis, tr_analysis_unref);
    g_clear_pointer(&parcel->pinned, g_ptr_array_unref);
    g_strfreev(parcel->comparisons);
    g_clear_pointer(&parcel->web, tr_web_unref);
    g_free(parcel);
}

static void publish(TrWorker *worker, const TrParcel *request, TrRunner *runner)
{
    tr_worker_publish(worker,
                      tr_parcel_new((TrParcel){request->generation, .run = tr_runner_result(runner)}));
}

void tr_simulation_solve(TrWorker *worker, gpointer data)
{
    const TrParcel *request = data;
    g_autoptr(TrModel) model = tr_model_new(request->scenario, NULL);
    g_return_if_fail(model != NULL); /* A document holds only scenarios that have passed their checks. */

    g_autoptr(TrProblem) problem = tr_problem_new(request->scenario, model);
    g_autoptr(TrRunner) runner = tr_runner_new(request->scenario, problem, request->focus);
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

void tr_simulation_solve_orbits(TrWorker *worker, gpointer data)
{
    const TrParcel *request = data;
    TrInterrupt interrupt = tr_worker_interrupt(worker);
    g_autoptr(TrModel) model = tr_scenario_same(request->scenario, request->run->scenario, TR_ASPECTS_MODEL)
                                   ? tr_model_ref(request->run->model)
                                   : tr_model_new(request->scenario, NULL);
    GPtrArray *orbits = tr_orbits_solve(request->scenario, model, interrupt);
    TrRun *baseline = tr_orbits_solve_baseline(request->scenario, model, interrupt);
    tr_worker_publish(worker,
                      tr_parcel_new((TrParcel){request->generation, .orbits = orbits, .baseline = baseline}));
}

void tr_simulation_compare(TrWorker *worker, gpointer data)
{
    const TrParcel *request = data;
    TrInterrupt interrupt = tr_worker_interrupt(worker);
    g_autoptr(GPtrArray) pinned = tr_orbits_solve_pinned(request->scenario, request->pinned, interrupt, NULL);
    g_auto(GStrv) sentences = g_new0(char *, pinned->len + 1);
    tr_worker_publish(worker,
                      tr_parcel_new((TrParcel){request->generation, .pinned = g_ptr_array_ref(pinned)}));
    for (guint i = 0; i < pinned->len; i++) {
        TrComparison comparison;
        if (!request->run || !tr_comparison_measure(request->run, pinned->pdata[i], interrupt, &comparison))
            return;
        sentences[i] = tr_comparison_describe(&comparison, request->run, pinned->pdata[i]);
    }
    tr_worker_publish(worker,
                      tr_parcel_new((TrParcel){request->generation, .pinned = g_steal_pointer(&pinned),
                                               .comparisons = g_steal_pointer(&sentences)}));
}

void tr_simulation_analyse(TrWorker *worker, gpointer data)
{
    const TrParcel *request = data;
    TrInterrupt interrupt = tr_worker_interrupt(worker);
    g_autoptr(TrAnalysis) brief = tr_analysis_begin(request->run, request->time, interrupt);
    if (!brief)
        return;
    tr_worker_publish(worker,
                      tr_parcel_new((TrParcel){request->generation, .analysis = tr_analysis_ref(brief)}));
    TrAnalysis *complete =
        brief->provisional && !request->brief ? tr_analysis_complete(brief, interrupt) : NULL;
    if (complete)
        tr_worker_publish(worker, tr_parcel_new((TrParcel){request->generation, .analysis = complete}));
}

void tr_simulation_derive_web(TrWorker *worker, gpointer data)
{
    const TrParcel *request = data;
    tr_worker_publish(worker, tr_parcel_new((TrParcel){.web = tr_web_new(request->run, request->scenario)}));
}

void tr_simulation_measure_misfit(TrWorker *worker, gpointer data)
{
    const TrParcel *request = data;
    g_auto(TrPoints) points = {0};
    tr_points_init(&points, request->scenario);
    TrMisfit misfit = tr_points_misfit(&points, request->run->problem, tr_worker_interrupt(worker));
    if (misfit.covered == misfit.total || !tr_worker_should_abandon(worker))
        tr_worker_publish(worker, tr_parcel_new((TrParcel){.scenario = tr_scenario_ref(request->scenario),
                                                           .misfit = misfit}));
}
