#include "solve/ensemble.h"

#include "base/parallel.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>

#define TAIL 0.1 /* the share of the runs below `low`, and above `high` */

/* Each run writes only its own part. */
typedef struct {
    const TrEnsemblePlan *plan;
    TrInterrupt interrupt;
    gsize size;     /* of one run's values */
    double *values; /* run by run */
    guint *reached; /* by run */
} Runs;

static void run_one(guint index, gpointer data)
{
    const Runs *runs = data;
    const TrEnsemblePlan *plan = runs->plan;
    if (tr_interrupted(runs->interrupt))
        return;
    runs->reached[index] = plan->run(plan->data, index, plan->first_seed + index,
                                     runs->values + index * runs->size, runs->interrupt);
}

static TrSummary summarise(double *values, gsize count)
{
    gsl_sort(values, 1, count);
    return (TrSummary){gsl_stats_median_from_sorted_data(values, 1, count), gsl_stats_mean(values, 1, count),
                       gsl_stats_quantile_from_sorted_data(values, 1, count, TAIL),
                       gsl_stats_quantile_from_sorted_data(values, 1, count, 1 - TAIL)};
}

TrEnsemble *tr_ensemble_run(const TrEnsemblePlan *plan, TrInterrupt interrupt)
{
    gsize size = (gsize)plan->n_rows * plan->n_columns;
    g_autofree double *values = g_new(double, size * plan->n_runs);
    g_autofree guint *reached = g_new0(guint, plan->n_runs);
    tr_parallel_for(plan->n_runs, run_one, &(Runs){plan, interrupt, size, values, reached});
    if (tr_interrupted(interrupt))
        return NULL;

    TrEnsemble *ensemble = g_malloc(sizeof(TrEnsemble) + size * sizeof(TrSummary));
    *ensemble = (TrEnsemble){plan->n_rows, plan->n_columns};
    for (guint run = 0; run < plan->n_runs; run++)
        ensemble->n_rows = MIN(ensemble->n_rows, reached[run]);
    g_autofree double *across = g_new(double, plan->n_runs);
    for (gsize cell = 0; cell < (gsize)ensemble->n_rows * plan->n_columns; cell++) {
        for (guint run = 0; run < plan->n_runs; run++)
            across[run] = values[run * size + cell];
        ensemble->summaries[cell] = summarise(across, plan->n_runs);
    }
    return ensemble;
}
