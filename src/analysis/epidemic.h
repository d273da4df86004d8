#pragma once

#include "analysis/ending/long-run.h"

/* If the run is an epidemic that burns out, the species of its susceptibles, which lose only to infection.
 * Otherwise -1. The equations alone cannot tell infection from predation, so a name, a label or a declared
 * link must say so. */
int tr_epidemic_find(TrDynamics *dynamics, const TrLongRun *long_run);
