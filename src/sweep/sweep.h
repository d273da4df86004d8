/* A bifurcation diagram or an outcome map, whole or in part. It is immutable and may be shared between
 * threads. */
#pragma once

#include "analysis/ending/detector.h"
#include "sweep/branches.h"

typedef struct {
    TrSweepPlan plan;
    double progress;      /* 1 once it is whole */
    TrVerdict *verdicts;  /* by cell. In a map, one that has not been run has that of a coarser cell. */
    GArray **extremes;    /* of a diagram, by cell: TrExtreme, or NULL */
    TrBranches *branches; /* of a diagram, once they are found */
} TrSweep;

/* Takes the part so far, on the calling thread. */
typedef void (*TrSweepFunc)(TrSweep *part, gpointer data);

/* Works from coarse to fine, on every core. `show`, which may be NULL, is called now and then with the
 * interrupt's data. `model` is that of the plan's scenario. NULL if it is interrupted. */
TrSweep *tr_sweep_run(const TrSweepPlan *plan, const TrModel *model, TrSweepFunc show, TrInterrupt interrupt);

TrSweep *tr_sweep_ref(const TrSweep *sweep);
void tr_sweep_unref(TrSweep *sweep);

/* The TrVerdict that occur, each once, in the order of a plot's legend. */
GArray *tr_sweep_list_verdicts(const TrSweep *sweep);

/* The index of `verdict` in such a list, or its length. */
guint tr_sweep_find_verdict(const GArray *verdicts, TrVerdict verdict);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrSweep, tr_sweep_unref)
