/* A driver takes the steps of one method, from one scheduled change to the next. */
#pragma once

#include "model/model.h"
#include "solve/outcome.h"
#include "solve/piece.h"

/* What the integrator shares with its driver. */
typedef struct {
    const TrScenario *scenario;
    const TrModel *model;
    TrState state;
    TrPiece piece;
    TrOutcome outcome;
    gboolean jumped; /* set by a driver that has moved the state away from the end of the piece */
} TrProgress;

typedef struct {
    gpointer (*create)(TrProgress *progress);
    void (*destroy)(gpointer driver);
    /* The state or the parameters have been changed. */
    void (*restart)(gpointer driver);
    /* Extends the piece from the state to `limit` or less, and moves the state there. FALSE if the run stops.
     */
    gboolean (*step)(gpointer driver, double limit);
} TrDriver;

extern const TrDriver tr_driver_adaptive;
extern const TrDriver tr_driver_fixed;
