/* A whole sweep as the `sweep` command prints it. */
#pragma once

#include "sweep/sweep.h"

char *tr_sweep_write_json(const TrSweep *sweep);
