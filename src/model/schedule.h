/* A problem's perturbations laid out in time, and walked through once by a run. A pulse changes a species at
 * one instant; a window changes a parameter while it is open. */
#pragma once

#include "model/compiled/problem.h"

#include <float.h>
#include <math.h>

typedef struct TrSchedule TrSchedule;

/* Whether two times, counted from `origin`, differ by rounding alone. */
static inline gboolean tr_same_instant(double a, double b, double origin)
{
    return fabs(a - b) <= 8 * DBL_EPSILON * MAX(MAX(fabs(a), fabs(b)), fabs(origin));
}

/* `value` as the perturbation changes it. */
double tr_perturbation_apply(const TrPerturbation *perturbation, double value);

/* The time of occurrence `k`, from 0. */
double tr_perturbation_time(const TrPerturbation *perturbation, double k);

/* The occurrences from `first` to `last`; none if last < first. */
typedef struct {
    double first;
    double last;
} TrRepeats;

/* The occurrences that may touch the times from `start` to `end`, whether or not the perturbation is switched
 * on. */
TrRepeats tr_perturbation_repeats(const TrPerturbation *perturbation, double start, double end);

/* A copy without perturbations, whose parameters have the values in force at `time`. */
TrProblem *tr_schedule_freeze(const TrProblem *problem, double time);

/* How many of the perturbation's occurrences touch `span`; 0 if it is switched off. */
double tr_perturbation_count(const TrPerturbation *perturbation, TrRange span);

/* `problem` must outlive the schedule. */
TrSchedule *tr_schedule_new(const TrProblem *problem);
void tr_schedule_free(TrSchedule *schedule);

/* The next instant at which something happens, within the run; INFINITY when nothing is left. */
double tr_schedule_next_time(const TrSchedule *schedule);

typedef void (*TrPulseFunc)(guint species, const TrPerturbation *pulse, gpointer data);

/* Passes the next instant: opens and closes its windows, and calls `on_pulse` for its pulses in list order.
 */
void tr_schedule_advance(TrSchedule *schedule, TrPulseFunc on_pulse, gpointer data);

/* The parameter values in force: the problem's, with every open window applied. */
const double *tr_schedule_parameters(const TrSchedule *schedule);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrSchedule, tr_schedule_free)
