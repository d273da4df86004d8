/* Individuals living by a scenario's rules, through its perturbations. Contacts happen at their exact times;
 * births and deaths by rate at the end of each step. The steps depend on the scenario alone, so a seed always
 * gives the same history, wherever it is paused or resumed. */
#pragma once

#include "agents/herd.h"

typedef struct TrWorld TrWorld;

/* A world at the run's start, after any pulse there. Fails as tr_laws_new() does. */
TrWorld *tr_world_new(const TrScenario *scenario, guint seed, GError **error);
void tr_world_free(TrWorld *world);

const TrHerd *tr_world_get_herd(const TrWorld *world);
const TrLaws *tr_world_get_laws(const TrWorld *world);

/* Goes on from a copy of a herd that a world of the same scenario has had. */
void tr_world_resume(TrWorld *world, const TrHerd *herd);

/* Takes a step, unless it would end after `time` or the herd has halted. Tells whether it did. */
gboolean tr_world_step_until(TrWorld *world, double time);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrWorld, tr_world_free)
