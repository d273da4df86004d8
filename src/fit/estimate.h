/* What a fit has found, by either method. */
#pragma once

#include "model/scenario.h"

typedef struct {
    guint id; /* of the quantity */
    double value;
    double error; /* standard error: infinite if the data cannot determine the value; NAN if there are no more
                     data than free values */
} TrEstimated;

typedef struct {
    TrScenario *scenario; /* with the values in it */
    GArray *values;       /* TrEstimated, for those that were free */
    double sse;           /* NAN if the run does not reach every observation */
    GPtrArray *warnings;  /* sentences */
} TrEstimate;

/* An estimate without values. It has a copy of `scenario` whose run covers the observations. */
TrEstimate *tr_estimate_new(const TrScenario *scenario);
void tr_estimate_free(TrEstimate *estimate);

/* Records the value of the quantity at `index`, and sets it in the estimate's scenario. */
void tr_estimate_add(TrEstimate *estimate, guint index, double value, double error);

/* The estimated value of the quantity with this id, or NULL. */
const TrEstimated *tr_estimate_find(const TrEstimate *estimate, guint id);

/* Sets the values, and the run's span, in what may be a later edit of the scenario. */
void tr_estimate_apply(const TrEstimate *estimate, TrScenario *scenario);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrEstimate, tr_estimate_free)
