/* How far a scenario's run strays from a pinned one. */
#pragma once

#include "solve/run/run.h"

/* The largest gap between two runs, in the species that differs most relative to its size. */
typedef struct {
    int species; /* -1 if the runs share no species or no time */
    double gap;
    double time;
    double peak; /* its largest size: in the accurate run, if just one is; else in the pinned one */
} TrComparison;

/* Solves both problems again, because the rows kept for drawing are coarser than a good method's error. FALSE
 * if interrupted. */
gboolean tr_comparison_measure(const TrRun *run, const TrRun *pinned, TrInterrupt interrupt,
                               TrComparison *comparison);

/* What sets the pinned run apart and how much that matters, in sentences. */
char *tr_comparison_describe(const TrComparison *comparison, const TrRun *run, const TrRun *pinned);

/* A round step for a fixed-step method: coarse enough for Euler's error to show, and fine enough to follow
 * the run. */
double tr_comparison_suggest_step(const TrRun *run);
