#include "sweep/branches.h"

TrBranches *tr_branches_ref(const TrBranches *branches)
{
    return g_atomic_rc_box_acquire((TrBranches *)branches);
}

static void clear(gpointer data)
{
    TrBranches *branches = data;
    for (guint i = 0; i < branches->branches->len; i++) {
        g_array_unref(g_array_index(branches->branches, TrBranch, i).points);
        g_byte_array_unref(g_array_index(branches->branches, TrBranch, i).stabilities);
    }
    g_array_unref(branches->branches);
    g_array_unref(branches->bifurcations);
    g_array_unref(branches->cycles);
}

void tr_branches_unref(TrBranches *branches)
{
    g_atomic_rc_box_release_full(branches, clear);
}
