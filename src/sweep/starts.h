/* What a map tries in each cell, to see whether the start decides the outcome: other starts, and the stable
 * equilibria that are known nearby. */
#pragma once

#include "analysis/ending/detector.h"
#include "sweep/plan.h"

enum {
    TR_MOST_STARTS = 5,
    TR_SCOUT_SIDE = 7,
};

typedef struct {
    guint count;
    double states[TR_MOST_STARTS][TR_MAX_SPECIES];
    GPtrArray *stable[TR_SCOUT_SIDE]
                     [TR_SCOUT_SIDE]; /* equilibria, on a coarse grid; all NULL if it was not scouted */
} TrStarts;

/* The first start is the problem's own. In a map of two parameters, each further start has one species
 * abundant and the rest rare, at sizes that the model is known to allow. */
void tr_starts_init(TrStarts *starts, const TrSweepPlan *plan, TrDynamics *dynamics, TrInterrupt interrupt);
void tr_starts_clear(TrStarts *starts);

/* Whether two steady states are near enough to be one. */
gboolean tr_starts_same_levels(const double *first, const double *second, guint n);

/* Whether `cell` has a stable equilibrium other than the end of its own run. That run has given `own` its
 * `verdict`. */
gboolean tr_starts_find_rival(const TrStarts *starts, const TrSweepPlan *plan, guint cell,
                              const TrEndingDetector *own, TrVerdict verdict);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrStarts, tr_starts_clear)
