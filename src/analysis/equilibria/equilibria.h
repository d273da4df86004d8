/* Finds a model's equilibria. */
#pragma once

#include "analysis/equilibria/equilibrium.h"

typedef enum {
    TR_SEARCH_EXACT,   /* Lotka-Volterra form: every set of living species was solved */
    TR_SEARCH_SAMPLED, /* from many starts, for every set of living species */
    TR_SEARCH_PARTIAL, /* too many sets, or too many equilibria, to try them all */
    TR_SEARCH_NONE,    /* the rates use t */
} TrSearch;

enum {
    TR_MOST_EXACT_SPECIES = 12,
};

/* An array of classified TrEquilibrium: feasible ones first, and among those the stable. NULL if interrupted.
 */
GPtrArray *tr_equilibria_find(TrDynamics *dynamics, TrSearch *search, TrInterrupt interrupt);

/* Makes `state` the point that stands for the continuum that it lies on, if there is one. */
void tr_equilibria_show_at(TrDynamics *dynamics, GPtrArray *equilibria, const double *state);

/* The two ways of finding them. Each appends to `found`, and neither classifies. */
void tr_equilibria_enumerate(TrDynamics *dynamics, GPtrArray *found, TrInterrupt interrupt);
TrSearch tr_equilibria_sample(TrDynamics *dynamics, GPtrArray *found, TrInterrupt interrupt);

/* Lists the species of a set, and returns their number. */
guint tr_species_list(TrSpeciesSet set, guint *members);
