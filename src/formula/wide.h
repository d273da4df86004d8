/* Runs a tape for many sets of values at once. Each operation is a loop over the slots, which the compiler
 * vectorises, and the cost of reading the tape is shared among them. */
#pragma once

#include "base/vectors.h"
#include "formula/tape.h"

enum {
    TR_SLOTS = 16,
};

/* Without the pragma, GCC unrolls so short a loop first, and then vectorises it badly. */
#define TR_EACH_SLOT _Pragma("omp simd") for (guint slot = 0; slot < TR_SLOTS; slot++)

typedef struct {
    double slots[TR_SLOTS];
} TrWide;

typedef struct TrWideEvaluator TrWideEvaluator;

/* Every slot begins with these parameters. `tape` must outlive the evaluator. */
TrWideEvaluator *tr_wide_evaluator_new(const TrTape *tape, const double *parameters);
void tr_wide_evaluator_free(TrWideEvaluator *evaluator);

void tr_wide_evaluator_set_parameter(TrWideEvaluator *evaluator, guint slot, guint parameter, double value);

/* Time, and then the variables. Fill them in before a run. */
TrWide *tr_wide_evaluator_inputs(TrWideEvaluator *evaluator);

/* Where an output is after each run. */
const TrWide *tr_wide_evaluator_output(const TrWideEvaluator *evaluator, guint index);

void tr_wide_evaluator_run(TrWideEvaluator *evaluator);
