#include "app/agents/jobs.h"

#include "agents/repeats.h"

#define BETWEEN_PARTS (25 * G_TIME_SPAN_MILLISECOND)

void tr_seat_clear(TrSeat *seat)
{
    g_clear_pointer(&seat->world, tr_world_free);
    tr_scenario_assign(&seat->scenario, NULL);
}

TrErrand *tr_errand_new(TrErrand contents)
{
    return g_memdup2(&contents, sizeof contents);
}

void tr_errand_free(gpointer data)
{
    TrErrand *errand = data;
    tr_scenario_assign(&errand->scenario, NULL);
    g_clear_pointer(&errand->census, tr_census_unref);
    g_clear_pointer(&errand->herd, tr_herd_free);
    g_free(errand->problem);
    g_free(errand);
}

static void publish(TrWorker *worker, const TrScenario *scenario, TrCensus *census, const GError *error)
{
    tr_worker_publish(worker, tr_errand_new((TrErrand){tr_scenario_ref(scenario), census,
                                                       .problem = error ? g_strdup(error->message) : NULL}));
}

void tr_jobs_take_census(TrWorker *worker, gpointer errand)
{
    const TrScenario *scenario = ((TrErrand *)errand)->scenario;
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

void tr_jobs_run_ensemble(TrWorker *worker, gpointer data)
{
    const TrErrand *errand = data;
    g_atomic_int_set(errand->done, 0);
    if (errand->scenario)
        publish(worker, errand->scenario,
                tr_repeats_count(errand->scenario, TR_ENSEMBLE_RUNS, errand->done,
                                 tr_worker_interrupt(worker), NULL),
                NULL);
}

void tr_jobs_find_herd(TrWorker *worker, gpointer data)
{
    const TrErrand *errand = data;
    const TrScenario *scenario = errand->census->scenario;
    TrSeat *seat = errand->seat;
    if (seat->scenario != scenario) {
        tr_seat_clear(seat);
        *seat = (TrSeat){tr_scenario_ref(scenario), tr_world_new(scenario, tr_scenario_seed(scenario), NULL)};
    }
    /* Where it cannot keep up, it shows how far it has come. */
    gboolean arrived = tr_census_seek(errand->census, seat->world, errand->time, tr_worker_interrupt(worker));
    TrHerd *herd = tr_herd_copy(tr_world_get_herd(seat->world));
    tr_worker_publish(worker, tr_errand_new((TrErrand){NULL, tr_census_ref(errand->census), herd,
                                                       .time = arrived ? errand->time : herd->time}));
}
