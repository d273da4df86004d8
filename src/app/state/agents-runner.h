/* Keeps the individuals' counts in step with a document, for as long as a view needs them.
 *
 * Signals: "counted" when the counts or the problem have changed; "changed" then too, and as an ensemble
 * advances. */
#pragma once

#include "app/state/document.h"

#define TR_TYPE_AGENTS_RUNNER (tr_agents_runner_get_type())
G_DECLARE_FINAL_TYPE(TrAgentsRunner, tr_agents_runner, TR, AGENTS_RUNNER, GObject)

TrAgentsRunner *tr_agents_runner_new(TrDocument *document);

/* Of one run and of many, while they are needed; otherwise NULL. */
const TrCensus *tr_agents_runner_get_census(TrAgentsRunner *self);
const TrCensus *tr_agents_runner_get_ensemble(TrAgentsRunner *self);

/* Why the rules cannot be run, or NULL. */
const char *tr_agents_runner_get_problem(TrAgentsRunner *self);

/* Any edit that changes the individuals' lives cancels it too, and drops its result. */
void tr_agents_runner_start_ensemble(TrAgentsRunner *self);
void tr_agents_runner_cancel_ensemble(TrAgentsRunner *self);

/* The share of its runs that are done; NAN while none is under way. */
double tr_agents_runner_get_progress(TrAgentsRunner *self);
