/* What a population's rate does when there are none of it. A rate that is not 0 then is often a mistake. */
#pragma once

#include "solve/run/run.h"

typedef struct {
    gboolean grows;
    gboolean falls;
} TrAtZero;

/* Tries the rate with the other species at many values around those of the run. */
TrAtZero tr_zero_try(const TrRun *run, guint species);

/* A hint for whoever writes the equation, or NULL. */
const char *tr_zero_describe(TrAtZero at_zero);
