/* Keeps the individuals' counts in step with a lab while the Agents page is open, and hands them to it.
 *
 * Signal: "changed" when the counts, the problem or an ensemble's progress have. */
#pragma once

#include "app/state/lab.h"

#define TR_TYPE_COLONY (tr_colony_get_type())
G_DECLARE_FINAL_TYPE(TrColony, tr_colony, TR, COLONY, GObject)

TrColony *tr_colony_new(TrLab *lab);

/* Why the rules cannot be run, or NULL. */
const char *tr_colony_get_problem(TrColony *self);

/* Any edit that changes the individuals' lives cancels it too, and drops its result. */
void tr_colony_start_ensemble(TrColony *self);
void tr_colony_cancel_ensemble(TrColony *self);

/* The share of its runs that are done; NAN while none is under way. */
double tr_colony_get_progress(TrColony *self);
