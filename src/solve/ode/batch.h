/* Many runs of one model at once, by the automatic method's explicit stepper. Each slot has its own values,
 * time and step. A batch handles no perturbations, extinctions or singularities: a slot that meets one of the
 * last two is stuck, and its run needs the integrator. So is one in which a vanishing population still
 * matters, as in a ratio. */
#pragma once

#include "formula/wide.h"
#include "model/compiled/problem.h"
#include "solve/piece.h"

typedef enum {
    TR_SLOT_IDLE,
    TR_SLOT_STARTING,
    TR_SLOT_MOVED,    /* to a new state, or has just been found at its start */
    TR_SLOT_RETRYING, /* with a shorter step */
    TR_SLOT_ARRIVED,  /* at the end; it is idle from the next step on */
    TR_SLOT_STUCK,    /* a population has reached zero or its threshold, or no step is short enough */
} TrSlotStatus;

typedef struct TrBatch TrBatch;

/* The slots begin idle, with the problem's parameters and tolerance. `end` may be INFINITY. The problem must
 * outlive the batch. */
TrBatch *tr_batch_new(const TrProblem *problem, double end);
void tr_batch_free(TrBatch *batch);

void tr_batch_set_parameter(TrBatch *batch, guint slot, guint parameter, double value);

/* Starts a run in the slot, from `state` at the problem's starting time. */
void tr_batch_start(TrBatch *batch, guint slot, const double *state);
void tr_batch_stop(TrBatch *batch, guint slot);

/* Attempts one step in every slot, and returns their statuses. */
const TrSlotStatus *tr_batch_step(TrBatch *batch);

/* `growth` is as in TrModel. */
void tr_batch_read(const TrBatch *batch, guint slot, TrState *state, double *growth);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrBatch, tr_batch_free)
