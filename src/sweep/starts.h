/* The starts from which each cell of a map is run, to see whether the start decides its outcome. */
#pragma once

#include "analysis/dynamics.h"

enum {
    TR_MOST_STARTS = 5,
};

typedef struct {
    guint count;
    double states[TR_MOST_STARTS][TR_MAX_SPECIES];
} TrStarts;

/* The first start is the problem's own. With `others`, each further start has one species abundant and the
 * rest rare. */
void tr_starts_choose(TrStarts *starts, const TrDynamics *dynamics, gboolean others);
