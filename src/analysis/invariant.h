/* A quantity that the equations should keep constant: the scenario's own, or one derived from them. */
#pragma once

#include "analysis/dynamics.h"

enum {
    TR_DRIFT_SAMPLES = 160,
};

typedef struct {
    gboolean derived;
    gboolean conserved; /* checked against the equations, not against a run */
    gboolean is_log;    /* the node is its logarithm, which cannot overflow */
    double powers[2];   /* if derived, it is Π x_i^powers[i] · exp(-Σ decays[i] x_i) */
    double decays[2];
    TrGraph *graph; /* in time and the species alone */
    TrNodeId node;
    TrTape *tape;
} TrInvariant;

/* How an invariant fares along one trajectory. Each number is NAN where it has no value. */
typedef struct {
    double value;                     /* at the start */
    double drift;                     /* (max - min) / |mean| */
    double changes[TR_DRIFT_SAMPLES]; /* since the start, as shares of the value, at even times */
} TrDrift;

/* NULL if the scenario has none and none can be derived. */
TrInvariant *tr_invariant_new(TrDynamics *dynamics);
void tr_invariant_free(TrInvariant *invariant);

/* The node's value. */
double tr_invariant_level(const TrInvariant *invariant, double time, const double *state);

void tr_invariant_measure(const TrInvariant *invariant, const TrTrajectory *trajectory, TrDrift *drift);
