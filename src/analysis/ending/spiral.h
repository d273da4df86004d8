#pragma once

#include "analysis/dynamics.h"

/* Whether the orbit through `state` winds in to an equilibrium near `centre`, however slowly. If so, `centre`
 * becomes that equilibrium. The rates must not depend on the time. */
gboolean tr_spiral_winds_in(TrDynamics *dynamics, const double *state, double *centre);
