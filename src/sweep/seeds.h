/* Looks for equilibria along an axis, and has the tracer follow them. */
#pragma once

#include "sweep/branches.h"

/* Moves the values of `dynamics`. If interrupted, it returns what was found so far. */
TrBranches *tr_branches_find(TrDynamics *dynamics, const TrSweepAxis *axis, TrInterrupt interrupt);
