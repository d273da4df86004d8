/* Runs a least-squares fit in the background, shows its best run so far in the lab, and applies the result as
 * one edit.
 *
 * Signals: "changed" as the fit progresses; "finished" when it ends with a result or an error. */
#pragma once

#include "app/state/lab.h"
#include "fit/estimate.h"

#define TR_TYPE_FITTER (tr_fitter_get_type())
G_DECLARE_FINAL_TYPE(TrFitter, tr_fitter, TR, FITTER, GObject)

TrFitter *tr_fitter_new(TrLab *lab);
TrLab *tr_fitter_get_lab(TrFitter *self);

/* An edit of the equations, the perturbations or the observations also cancels the fit. */
void tr_fitter_start(TrFitter *self);
void tr_fitter_cancel(TrFitter *self);

/* From 0 to 1 while a fit runs; otherwise NAN. */
double tr_fitter_get_progress(TrFitter *self);

/* The last fit's result, until an edit makes it out of date; otherwise NULL. */
const TrEstimate *tr_fitter_get_estimate(TrFitter *self);

/* Why the last fit failed, until the next edit; otherwise NULL. */
const char *tr_fitter_get_problem(TrFitter *self);
