/* Keeps the individuals' counts in step with a lab while the Agents page is open, and hands them to it.
 *
 * Signal: "changed" when the counts, the problem or an ensemble's progress have. */
#pragma once

#include "app/state/lab.h"

#define TR_TYPE_AGENTS_RUNNER (tr_agents_runner_get_type())
G_DECLARE_FINAL_TYPE(TrAgentsRunner, tr_agents_runner, TR, AGENTS_RUNNER, GObject)

TrAgentsRunner *tr_agents_runner_new(TrLab *lab);

/* Why the rules cannot be run, or NULL. */
const char *tr_agents_runner_get_problem(TrAgentsRunner *self);

/* Any edit that changes the individuals' lives cancels it too, and drops its result. */
void tr_agents_runner_start_ensemble(TrAgentsRunner *self);
void tr_agents_runner_cancel_ensemble(TrAgentsRunner *self);

/* The share of its runs that are done; NAN while none is under way. */
double tr_agents_runner_get_progress(TrAgentsRunner *self);
