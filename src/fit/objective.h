/* The residuals of a problem's run against the observations, in the form that tr_squares_minimise() takes.
 * Each thread needs an objective of its own. */
#pragma once

#include "fit/squares.h"

typedef struct {
    const TrPoints *points;
    const TrUnknowns *unknowns;
    TrProblem *problem; /* its own copy, which takes each guess */
    TrInterrupt interrupt;

    guint count;          /* of the points, from the first */
    gboolean is_balanced; /* each species counts in proportion to its own size */
    guint most_steps;     /* of a run, or 0 for no limit */
    guint steps;
    gboolean fell_short; /* the latest run did not reach every point */
} TrObjective;

/* A quick objective solves coarsely by the automatic method, and gives up on a run that takes very many
 * steps. */
void tr_objective_init(TrObjective *objective, const TrProblem *problem, gboolean is_quick);
void tr_objective_clear(TrObjective *objective);

/* Residuals are in units of this, so that they are near 1 whatever the counts' units. */
double tr_objective_unit(const TrPoints *points);

/* The sum of squares to minimise, over the objective's first `count` points. */
TrSquares tr_objective_squares(TrObjective *objective);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrObjective, tr_objective_clear)
