/* New expressions made from those in a graph. */
#pragma once

#include "formula/graph.h"

/* Fills `derivatives` with the derivative of each of `roots` with respect to `symbol`. */
void tr_algebra_differentiate(TrGraph *graph, const TrNodeId *roots, guint n_roots, guint symbol,
                              TrNodeId *derivatives);

/* The g for which root = x * g, where x is `symbol`; TR_NODE_NONE if x is no factor or g has a pole at 0. */
TrNodeId tr_algebra_factor_out(TrGraph *graph, TrNodeId root, guint symbol);

/* The size that `root` would have if none of its terms cancelled. Its rounding error is in proportion. */
TrNodeId tr_algebra_gross_size(TrGraph *graph, TrNodeId root);

/* The distinct factors of `root`, without constants or powers. `root` is zero only where one of them is. */
GArray *tr_algebra_list_factors(const TrGraph *graph, TrNodeId root);
