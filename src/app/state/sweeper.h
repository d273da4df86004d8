/* Keeps a sweep in step with a document, for as long as that is on show.
 *
 * Signal: "changed" when the sweep or its progress has. */
#pragma once

#include "app/state/document.h"
#include "sweep/sweep.h"

#define TR_TYPE_SWEEPER (tr_sweeper_get_type())
G_DECLARE_FINAL_TYPE(TrSweeper, tr_sweeper, TR, SWEEPER, GObject)

TrSweeper *tr_sweeper_new(TrDocument *document);

/* The newest, which may be in part, or for a moment belong to the edit before. It has the axes that the
 * document has now. NULL if there is none yet. */
const TrSweep *tr_sweeper_get(TrSweeper *self);

/* The same if it is whole and of the document as it is; otherwise NULL. */
const TrSweep *tr_sweeper_get_whole(TrSweeper *self);

/* Of the sweep that the document asks for, from 0 to 1. */
double tr_sweeper_get_progress(TrSweeper *self);
