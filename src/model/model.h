/* A scenario's equations, compiled. It holds no values, is immutable, and may be shared between threads.
 * Its tapes take the species as their variables. */
#pragma once

#include "base/limits.h"
#include "formula/tape.h"
#include "model/scenario.h"

enum {
    TR_MOST_AFFINE = 8, /* species */
};

typedef struct {
    guint n_species;
    guint n_parameters;
    guint n_plotted;
    gboolean uses_time;
    /* Populations that are a factor of their own rate, and so can never reach zero. */
    gboolean self_factor[TR_MAX_SPECIES];

    TrTape *rates;       /* as written */
    TrTape *growth;      /* the rate per head for a self-factor species, the rate itself for the others */
    TrTape *gross_rates; /* for those others, the rate if no terms cancelled */
    /* For a few species whose growths per head are all linear, as in any Lotka-Volterra system: at zero, the
     * growths and then their slopes by each species in turn. Otherwise NULL. */
    TrTape *affine;
    TrTape *plotted; /* the plotted definitions */

    TrGraph *graph;
    TrNodeId rate_nodes[TR_MAX_SPECIES];
    TrNodeId growth_nodes[TR_MAX_SPECIES];
    TrNodeId invariant_node; /* or TR_NODE_NONE */
} TrModel;

/* Checks the whole scenario and compiles it. */
TrModel *tr_model_new(const TrScenario *scenario, GError **error);
TrModel *tr_model_ref(const TrModel *model);
void tr_model_unref(TrModel *model);

/* Compiles the derivatives of `nodes`, one for each species. Output `j * n_species + i` is that of node i by
 * symbol j: first time, then each species. */
TrTape *tr_model_compile_jacobian(const TrModel *model, const TrNodeId *nodes);

/* For each parameter, the one species whose rate uses it, or -1 if none or several do. */
int *tr_model_parameter_owners(const TrModel *model);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrModel, tr_model_unref)
