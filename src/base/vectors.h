/* Loops that are worth the processor's widest registers. */
#pragma once

#include "config.h"

/* A function marked with this is compiled twice, and the loader picks the version that the processor can run.
 */
#if TR_HAS_CLONES && !defined(__clang__)
#define TR_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define TR_VECTORISED
#endif

/* Four doubles, which may lie anywhere in an array of them. */
typedef double TrQuad __attribute__((vector_size(4 * sizeof(double)), aligned(sizeof(double)), may_alias));
