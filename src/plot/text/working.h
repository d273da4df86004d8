/* The working of the two-point estimate, as a student would write it out. */
#pragma once

#include "fit/two-point.h"

/* In Pango markup: one system's first equations with their numbers, and its solution if it has one. */
char *tr_working_markup(const TrScenario *scenario, const TrSlopeSystem *system);
