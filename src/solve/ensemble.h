/* Many seeded runs on all cores, and their summary. It does not know what is being run: a run is rows of
 * numbers. One first seed gives one result, on any number of cores. */

#pragma once

#include "base/interrupt.h"

typedef struct {
    guint n_runs;
    guint first_seed; /* run i has this plus i */
    guint n_rows;
    guint n_columns;

    /* Fills `values` row by row for the run with this `index` and `seed`, and returns how many rows it has
     * reached. It is called on several threads at once. */
    guint (*run)(gpointer data, guint index, guint seed, double *values, TrInterrupt interrupt);
    gpointer data;
} TrEnsemblePlan;

/* Of one column at one row, over the runs. */
typedef struct {
    double median;
    double mean;
    double low;  /* a tenth of the runs lie below */
    double high; /* a tenth lie above */
} TrSummary;

typedef struct {
    guint n_rows; /* that every run has reached */
    guint n_columns;
    TrSummary summaries[]; /* row by row */
} TrEnsemble;

/* NULL if it is interrupted. Free it with g_free(). */
TrEnsemble *tr_ensemble_run(const TrEnsemblePlan *plan, TrInterrupt interrupt);

static inline TrSummary tr_ensemble_get(const TrEnsemble *ensemble, guint row, guint column)
{
    return ensemble->summaries[(gsize)row * ensemble->n_columns + column];
}
