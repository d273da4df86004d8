/* The linear totals that a model conserves, such as S + I + R. Equilibria are sought at the start's totals:
 * any others belong to a different population. */
#pragma once

#include "model/compiled/problem.h"

typedef struct {
    guint n;
    guint count;
    double *weights; /* count by n, row by row */
    double values[TR_MAX_SPECIES];
    double typical[TR_MAX_SPECIES];
    const TrProblem *problem;
    TrTape *tape; /* the rates, and then their gross sizes */
    TrEvaluator *evaluator;
} TrTotals;

/* `typical` are the species' sizes. The problem must outlive the totals. */
void tr_totals_init(TrTotals *totals, const TrProblem *problem, const double *typical);
void tr_totals_clear(TrTotals *totals);

/* Takes other values, laid out as a problem's. A weight may depend on a parameter, as a yield does. */
void tr_totals_move(TrTotals *totals, const double *values);

static inline double tr_totals_weight(const TrTotals *totals, guint total, guint species)
{
    return totals->weights[(gsize)total * totals->n + species];
}

/* "S + I + R = 1000", for the first few; NULL if there are none. */
char *tr_totals_describe(const TrTotals *totals, const TrScenario *scenario);

/* Whether `state` has the totals, to within `share` of their terms. */
gboolean tr_totals_hold(const TrTotals *totals, const double *state, double share);

/* Rescales the species of `state` until it has the totals. FALSE if that fails. */
gboolean tr_totals_impose(const TrTotals *totals, double *state);

/* Each total makes one species' equation follow from the rest. This chooses those species, among the ones
 * whose equation is in force at `state`, and returns their number. `followers[k]` is for `chosen[k]`. */
guint tr_totals_choose_followers(const TrTotals *totals, const double *state, guint *chosen,
                                 guint *followers);
