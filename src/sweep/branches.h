/* The feasible equilibria along one slider, and the points where their stability changes. */
#pragma once

#include "analysis/equilibria/equilibria.h"
#include "sweep/continuation.h"

typedef enum {
    TR_BIFURCATION_FOLD,
    TR_BIFURCATION_TRANSCRITICAL, /* any crossing of two branches, so a pitchfork too */
    TR_BIFURCATION_HOPF,
} TrBifurcationKind;

typedef struct {
    TrBifurcationKind kind;
    double value;
    double state[TR_MAX_SPECIES];
    gboolean matters;  /* a stable equilibrium ends here */
    gboolean is_below; /* the more stable side lies at lower values */
    int invader;       /* the absent species that can grow on the other side, or -1 */
} TrBifurcation;

/* Each point is the species and then the slider's value. */
typedef struct {
    GArray *points;
    GByteArray *stabilities;
} TrBranch;

/* Immutable, and may be shared between threads. */
typedef struct {
    guint n_species;
    GArray *branches;     /* TrBranch */
    GArray *bifurcations; /* TrBifurcation, each once, by value */
    TrSearch search;
} TrBranches;

/* Changes the parameters of `dynamics`. If interrupted, it returns what was found so far. */
TrBranches *tr_branches_find(TrDynamics *dynamics, const TrSweepAxis *axis, TrInterrupt interrupt);
TrBranches *tr_branches_ref(const TrBranches *branches);
void tr_branches_unref(TrBranches *branches);

static inline const double *tr_branch_point(const TrBranches *branches, const TrBranch *branch, guint index)
{
    return &g_array_index(branch->points, double, (gsize)index *(branches->n_species + 1));
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrBranches, tr_branches_unref)
