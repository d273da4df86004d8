/* One thread's share of a sweep: it takes cells, runs them together, and reports their verdicts. */
#pragma once

#include "analysis/ending/detector.h"
#include "sweep/plan.h"
#include "sweep/starts.h"

typedef struct {
    const TrSweepPlan *plan;
    const TrRun *run; /* of the plan's problem */
    const TrStarts *starts;
    TrInterrupt interrupt;

    /* The next cell, or -1. */
    int (*take)(gpointer data);
    /* Takes ownership of `extremes`, an array of TrExtreme that only a diagram's steady and cycling cells
     * have. */
    void (*store_result)(gpointer data, guint cell, TrVerdict verdict, GArray *extremes);
    gpointer data;
} TrCellWork;

/* Returns once no cells are left, or it is interrupted. */
void tr_cells_run(const TrCellWork *work);
