/* The values that a fit may change, as a vector whose entries all have about the same scale. A value that is
 * positive is carried as its logarithm, and so stays positive. */
#pragma once

#include "fit/points.h"

typedef struct {
    double x[TR_MAX_FREE];
} TrGuess;

typedef struct {
    guint count;
    guint quantities[TR_MAX_FREE];
    gboolean is_log[TR_MAX_FREE];
    double units[TR_MAX_FREE]; /* the value for x = 0 if it is logarithmic; otherwise for x = 1 */
    TrGuess first;             /* the scenario's own values */
} TrUnknowns;

/* The quantities that are not held. Fails if there are none, or too many. */
gboolean tr_unknowns_init(TrUnknowns *unknowns, const TrScenario *scenario, const TrPoints *points,
                          GError **error);

double tr_unknowns_value(const TrUnknowns *unknowns, guint index, double x);

/* The x for `value`, or the nearest that there is. */
double tr_unknowns_coordinate(const TrUnknowns *unknowns, guint index, double value);

/* How much the value changes for a change of x. */
double tr_unknowns_slope(const TrUnknowns *unknowns, guint index, double x);

/* Sets the guessed values in `problem`. */
void tr_unknowns_apply(const TrUnknowns *unknowns, const TrGuess *guess, TrProblem *problem);
