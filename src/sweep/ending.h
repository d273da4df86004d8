/* Watches one run, step by step, until it can say how the run ends up.
 *
 * The run is cut into ever longer epochs. It is steady once no species moves in an epoch, and cycling once
 * the species' ranges repeat from one epoch to the next. In either case some may be dying out. */
#pragma once

#include "analysis/dynamics.h"

typedef enum {
    TR_ENDING_UNKNOWN, /* not decided yet */
    TR_ENDING_STEADY,
    TR_ENDING_CYCLING,  /* regularly or not */
    TR_ENDING_BY_START, /* runs from different starts end differently */
    TR_ENDING_UNSETTLED,
    TR_ENDING_UNBOUNDED,
    TR_ENDING_FAILED,
} TrEnding;

typedef struct {
    TrEnding ending;
    TrSpeciesSet survivors; /* signed species are left out; empty unless steady or cycling */
} TrVerdict;

/* Where a species settles, or one of its peaks or troughs. */
typedef struct {
    guint species;
    double value;
} TrExtreme;

/* What is known of a species in one epoch. */
typedef struct {
    TrRange range;
    double trend; /* the integral of its growth */
    guint n_turns;
    guint peak_changes; /* bit 0 if a peak was above the one before, bit 1 if one was below */
} TrEpoch;

typedef struct {
    double value;
    double growth;
    double peak_size; /* its largest size */
    double last_turn;
    double last_peak;
    int next_turn;     /* 1 for a peak, -1 for a trough, 0 for either */
    TrEpoch epochs[3]; /* this one and those before */
} TrSpeciesHistory;

typedef struct {
    const TrProblem *problem;
    const TrModel *model;
    guint patience; /* the steps before irregular swings count as lasting */
    guint most_steps;
    GArray *extremes; /* TrExtreme of this epoch, or of the verdict; NULL if they are not wanted */

    guint n_steps;
    guint epoch_first_step;
    double epoch_start; /* this and `elapsed` count from the start of the run */
    double elapsed;
    double bound;
    gboolean may_be_stiff; /* a long epoch has passed without a turn, so the run may be stiff */
    TrSpeciesHistory species[TR_MAX_SPECIES];
} TrEndingDetector;

/* The first five fields must be set. */
void tr_ending_detector_restart(TrEndingDetector *detector);

/* Takes the start, and then the end of each step. `growth` is as in TrModel. */
TrVerdict tr_ending_detector_observe(TrEndingDetector *detector, double time, const double *state,
                                     const double *growth);

static inline gboolean tr_verdict_equal(TrVerdict first, TrVerdict second)
{
    return first.ending == second.ending && first.survivors == second.survivors;
}
