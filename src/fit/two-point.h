/* The two-point estimate: each pair of states gives a slope, each slope a linear equation in the free
 * parameters, and the equations fall into systems that share no parameter. With more equations than
 * parameters, a system is solved as a regression. */
#pragma once

#include "fit/estimate.h"
#include "solve/run/run.h"

/* constant + the coefficients times the parameters = slope */
typedef struct {
    guint species;
    gboolean per_head;
    double gap;
    double values[2]; /* the species' own, at the pair's two times */
    double slope;
    double constant;
} TrSlopeEquation;

typedef struct {
    guint count;
    guint parameters[TR_MAX_FREE]; /* as quantities */
    GArray *equations;             /* TrSlopeEquation */
    GArray *coefficients;          /* `count` doubles for each */
    double solution[TR_MAX_FREE];
    double errors[TR_MAX_FREE];
    char *problem; /* why it has no solution, or NULL */
} TrSlopeSystem;

/* An array of TrSlopeSystem, any of which may have a problem. */
GArray *tr_two_point_work(const TrScenario *scenario, GError **error);

/* Fails with the message of the first system that has no solution. The estimate's `sse` is left as NAN. */
TrEstimate *tr_two_point_estimate(const TrScenario *scenario, const GArray *systems, GError **error);
