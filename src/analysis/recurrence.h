/* Notices when a solution repeats itself, by comparing its states at the peaks of a species. */
#pragma once

#include "model/model.h"
#include "solve/piece.h"

typedef struct TrRecurrence TrRecurrence;

typedef struct {
    double period;
    gboolean from_the_start;      /* the very first peak came round again */
    double sizes[TR_MAX_SPECIES]; /* each species' largest in the cycle; 0 for one that has died away */
} TrCycle;

TrRecurrence *tr_recurrence_new(const TrScenario *scenario, const TrModel *model);
void tr_recurrence_free(TrRecurrence *recurrence);

/* Takes the next piece. `records` are the species' largest sizes so far. TRUE once a cycle has closed. */
gboolean tr_recurrence_add(TrRecurrence *recurrence, const TrPiece *piece, const double *records,
                           TrCycle *cycle);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrRecurrence, tr_recurrence_free)
