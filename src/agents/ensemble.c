#include "agents/ensemble.h"

#include "base/text.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sort_float.h>
#include <gsl/gsl_statistics_float.h>

typedef struct {
    const TrScenario *scenario;
    gint *done;
    TrInterrupt interrupt;
    TrCensus **runs;
} Ensemble;

static void run_one(gpointer number, gpointer data)
{
    Ensemble *ensemble = data;
    guint index = GPOINTER_TO_UINT(number) - 1;
    if (tr_interrupted(ensemble->interrupt))
        return;
    g_autoptr(TrWorld) world =
        tr_world_new(ensemble->scenario, tr_world_seed(ensemble->scenario) + index, NULL);
    ensemble->runs[index] = tr_census_new(world);
    while (tr_census_extend(ensemble->runs[index], world, ensemble->interrupt))
        continue;
    if (ensemble->done)
        g_atomic_int_inc(ensemble->done);
}

static void summarise_cell(TrCensus *census, TrCensus *const *runs, guint row, guint group, float *values)
{
    float *tallies = tr_census_at(census, row, group);
    gsize n = census->n_runs;
    for (int tally = TR_TALLY_INFECTED; tally >= TR_TALLY_ALL; tally--) {
        for (gsize i = 0; i < n; i++)
            values[i] = tr_census_at(runs[i], row, group)[tally];
        gsl_sort_float(values, 1, n);
        tallies[tally] = (float)gsl_stats_float_median_from_sorted_data(values, 1, n);
    }
    tallies[TR_TALLY_MEAN] = (float)gsl_stats_float_mean(values, 1, n);
    tallies[TR_TALLY_LOW] = (float)gsl_stats_float_quantile_from_sorted_data(values, 1, n, 0.1);
    tallies[TR_TALLY_HIGH] = (float)gsl_stats_float_quantile_from_sorted_data(values, 1, n, 0.9);
}

static void summarise(TrCensus *census, TrCensus *const *runs)
{
    g_autofree float *values = g_new0(float, census->n_runs);
    census->n_rows = TR_CENSUS_ROWS;
    for (guint i = 0; i < census->n_runs; i++) {
        census->n_rows = MIN(census->n_rows, runs[i]->n_rows);
        census->n_halted += runs[i]->n_halted;
        census->is_capped |= runs[i]->is_capped;
        census->halt = census->halt ? census->halt : g_strdup(runs[i]->halt);
        for (guint group = 0; group < census->n_groups; group++)
            census->died_out[group] += runs[i]->died_out[group];
    }
    for (guint row = 0; row < census->n_rows; row++)
        for (guint group = 0; group < census->n_groups; group++)
            summarise_cell(census, runs, row, group, values);
}

TrCensus *tr_ensemble_run(const TrScenario *scenario, guint n_runs, gint *done, TrInterrupt interrupt,
                          GError **error)
{
    g_autoptr(TrWorld) first = tr_world_new(scenario, tr_world_seed(scenario), error);
    if (!first)
        return NULL;
    g_autofree TrCensus **runs = g_new0(TrCensus *, n_runs);
    Ensemble ensemble = {scenario, done, interrupt, runs};
    GThreadPool *pool = g_thread_pool_new(run_one, &ensemble, (int)g_get_num_processors(), FALSE, NULL);
    for (guint i = 0; i < n_runs; i++)
        g_thread_pool_push(pool, GUINT_TO_POINTER(i + 1), NULL);
    g_thread_pool_free(pool, FALSE, TRUE);

    TrCensus *census = tr_interrupted(interrupt) ? NULL : tr_census_new(first);
    if (census) {
        census->n_runs = n_runs;
        summarise(census, runs);
    }
    for (guint i = 0; i < n_runs; i++)
        g_clear_pointer(&runs[i], tr_census_unref);
    return census;
}

char *tr_ensemble_describe(const TrCensus *census)
{
    g_autoptr(GString) list = g_string_new(NULL);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < census->n_groups; i++) {
        g_autofree char *who =
            tr_quantity_within_sentence(tr_scenario_quantity(census->scenario, census->species[i]));
        /* Translators: a species, and in how many runs it died out. */
        g_string_append_printf(g_string_append(list, i > 0 ? tr_number_separator() : ""), _("%s in %u"), who,
                               census->died_out[i]);
    }
    g_string_printf(text, ngettext("Died out, of %u run: %s.", "Died out, of %u runs: %s.", census->n_runs),
                    census->n_runs, list->str);
    if (census->n_halted > 0)
        g_string_append_printf(g_string_append_c(text, ' '),
                               ngettext("%u run stopped early, and the summary ends there.",
                                        "%u runs stopped early, and the summary ends with the first.",
                                        census->n_halted),
                               census->n_halted);
    return g_string_free(text, FALSE);
}
