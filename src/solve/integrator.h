/* The one integrator: it solves a scenario piece by piece, by any method, through its perturbations. */
#pragma once

#include "model/model.h"
#include "solve/outcome.h"
#include "solve/piece.h"

typedef struct TrIntegrator TrIntegrator;

/* `scenario` and its `model` must outlive the integrator. */
TrIntegrator *tr_integrator_new(const TrScenario *scenario, const TrModel *model);
void tr_integrator_free(TrIntegrator *integrator);

/* The next piece, valid until the next call; NULL once the run has ended or stopped. The first is the instant
 * of the start, before any pulse, and each piece starts when the one before it ends. */
const TrPiece *tr_integrator_advance(TrIntegrator *integrator);

/* The scenario's series at `time` in the latest piece: its species, then its plotted definitions. */
void tr_integrator_evaluate(TrIntegrator *integrator, double time, double *values);

const TrOutcome *tr_integrator_outcome(const TrIntegrator *integrator);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrIntegrator, tr_integrator_free)
