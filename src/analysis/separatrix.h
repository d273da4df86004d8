/* The orbits that run into and out of a saddle of two species. Those that run in divide the plane by outcome.
 */
#pragma once

#include "analysis/equilibria/equilibrium.h"

typedef struct {
    TrRun *run; /* from the saddle outwards, backwards in time if `incoming` */
    gboolean incoming;
} TrSeparatrix;

/* An array of TrSeparatrix, for the feasible saddles among `equilibria`. Empty unless there are two species.
 */
GArray *tr_separatrices_trace(const TrDynamics *dynamics, const GPtrArray *equilibria);
