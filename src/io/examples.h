/* The scenarios that ship inside the programs. They are the files in data/examples. */
#pragma once

#include "model/scenario.h"

#define TR_DEFAULT_EXAMPLE "rabbits-and-foxes"

/* In teaching order, ending in NULL. */
extern const char *const tr_example_ids[];

/* In the user's language; NULL if there is no such example. */
TrScenario *tr_example_load(const char *id);
