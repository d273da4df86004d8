#pragma once

#include "sweep/tracer.h"

/* Follows the cycles, stable and unstable, from each Hopf point that ends a stable branch. */
void tr_cycles_follow(TrTracer *tracer);
