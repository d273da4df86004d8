/* A few species whose growths per head are all linear, as in any Lotka-Volterra system, can be stepped as a
 * matrix. */

#pragma once

#include "model/compiled/model.h"

enum {
    TR_MOST_AFFINE = 8, /* species */
};

/* A TrTape that gives, at zero, the growths and then their slopes by each species in turn; or NULL for any
 * other model. The automatic method looks for it in the model's `compiled`. */
gpointer tr_affine_compile(const TrModel *model);
