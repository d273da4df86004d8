/* What changes a run's state between its steps, for every driver: pulses, and populations that die out. */

#pragma once

#include "solve/driver.h"

/* A population that starts below the extinction threshold is left alone until it has been above it. */
static inline gboolean tr_events_crosses_threshold(const TrProblem *problem, double before, double after)
{
    return after < problem->extinction_threshold && before >= problem->extinction_threshold;
}

/* Whether `species` dies out in going from `before` to `after`. */
static inline gboolean tr_events_dies(const TrProblem *problem, guint species, double before, double after)
{
    return (after < 0 || tr_events_crosses_threshold(problem, before, after)) &&
           !problem->model->is_signed[species];
}

/* Finds the first event in the piece that a driver has just made, ends the piece there, moves the state to
 * its end, and applies the event. */
void tr_events_locate(TrProgress *progress, gboolean is_smooth);

/* Sets a population to zero, at the state's time. */
void tr_events_extinguish(TrProgress *progress, guint species);

/* A TrPulseFunc, for a TrProgress. */
void tr_events_apply_pulse(guint species, const TrPerturbation *pulse, gpointer progress);
