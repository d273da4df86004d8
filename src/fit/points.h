/* A scenario's observations one by one, and how far a model is from them. */
#pragma once

#include "solve/run/run.h"

typedef struct {
    double time;
    double value;
    guint species;
} TrDatum;

typedef struct {
    GArray *data; /* TrDatum, in order of time */
    gboolean is_log;
    guint n_left_out;             /* for not being above 0, with logarithmic residuals */
    double sizes[TR_MAX_SPECIES]; /* each species' largest observation; 0 if it has none */
} TrPoints;

/* Lists the scenario's observations. Residuals are linear or logarithmic, as its view asks. */
void tr_points_init(TrPoints *points, const TrScenario *scenario);
void tr_points_clear(TrPoints *points);

static inline const TrDatum *tr_points_get(const TrPoints *points, guint index)
{
    return &g_array_index(points->data, TrDatum, index);
}

/* Keeps no more than about `most`, evenly through each species. */
void tr_points_thin(TrPoints *points, guint most);

/* The model less the observation, or the logarithm of their ratio. */
double tr_points_residual(const TrPoints *points, guint index, double model);

/* Solves `problem` for the residuals of the first `count`, and returns how many of them the run has reached.
 */
guint tr_points_solve(const TrPoints *points, guint count, const TrProblem *problem, TrInterrupt interrupt,
                      double *residuals);

typedef struct {
    double sum;    /* of the squared residuals */
    guint covered; /* how many points lie within the run, and so count */
    guint total;
} TrMisfit;

/* Solves the problem anew, because the rows kept for drawing are right to only three or four digits. */
TrMisfit tr_points_misfit(const TrPoints *points, const TrProblem *problem, TrInterrupt interrupt);

/* Why some are left out, as a sentence; NULL if none is. */
char *tr_points_explain_left_out(const TrPoints *points);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrPoints, tr_points_clear)
