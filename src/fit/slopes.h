/* A first guess that needs no solving: the parameters whose rates best match the slopes between observations.
 * It has none of the false minima that come of a cycle being out of step. */
#pragma once

#include "fit/unknowns.h"

/* Moves the free starting populations to their first observations, and the parameters too if every species is
 * observed. */
void tr_slopes_match(const TrPoints *points, const TrUnknowns *unknowns, const TrProblem *problem,
                     TrGuess *guess);

/* Whether a perturbation changes a species after `from` and up to `to`. */
gboolean tr_slopes_are_broken(const TrProblem *problem, double from, double to);
