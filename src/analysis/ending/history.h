/* What one species has done in the last three epochs of a run, and what that amounts to. */
#pragma once

#include "analysis/dynamics.h"
#include "solve/piece.h"

#include <math.h>

/* A species is at rest if it swings by less than this share of its size in an epoch, and a tiny population
 * has no trend if it changes by less. */
#define TR_RESTING_SWING 1e-5

/* In a regular cycle, two epochs' ranges agree to this share of the swing. */
#define TR_REPEATING_SHARE 1e-3

typedef enum {
    TR_MOVING,
    TR_DYING,
    TR_RESTING,
    TR_REPEATING,
    TR_WANDERING, /* irregular, but within the same bounds */
} TrBehaviour;

/* Where a species settles, or one of its peaks or troughs. */
typedef struct {
    guint species;
    double value;
} TrExtreme;

/* What is known of a species in one epoch. */
typedef struct {
    TrRange range;
    double lowest; /* the logarithm of its deepest trough, which may be too deep for `range` */
    double start;  /* counted from that of the run */
    double trend;  /* the integral of its growth */
    guint n_turns;
    guint peak_changes; /* bit 0 if a peak was above the one before, bit 1 if one was below */
} TrEpoch;

typedef struct {
    double value;
    guint index;
    gboolean is_signed;
    gboolean is_self_factor;
    double log; /* while the solver carries it so; otherwise 0 */
    double growth;
    double earlier_peaks[2]; /* its peak size when the run was one and two stages smaller */
    double peak_size;        /* its largest size */
    double last_turn;
    double last_peak;
    int heading;       /* the sign of its last growth that was not 0 */
    int next_turn;     /* 1 for a peak, -1 for a trough, 0 for either */
    TrEpoch epochs[3]; /* this one and those before */
} TrHistory;

static inline double tr_epoch_swing(const TrEpoch *epoch)
{
    return epoch->range.max - epoch->range.min;
}

static inline double tr_history_value_of(const TrState *state, guint i)
{
    return state->is_log[i] ? fmax(exp(state->y[i]), TR_UNDERFLOW_SIZE) : state->y[i];
}

/* Takes a step of length `h`. Its turns are added to `extremes`, which may be NULL. */
void tr_history_update(TrHistory *species, double h, const TrState *state, double growth, GArray *extremes);

/* Irregular swings count only once the run `has_waited`. */
TrBehaviour tr_history_classify(const TrHistory *species, gboolean has_waited);

/* Whether a population is falling at a rate that does not ease as it gets rarer. Under others' cycles,
 * waiting for it to vanish would take thousands of turns. */
gboolean tr_history_is_fading(const TrHistory *species);

gboolean tr_history_is_lastingly_irregular(const TrHistory *species);
