#include "agents/herd.h"

#include <gsl/gsl_randist.h>

TrHerd *tr_herd_new(guint seed, double time)
{
    TrHerd *herd = g_atomic_rc_box_new(TrHerd);
    *herd = (TrHerd){time, g_array_new(FALSE, FALSE, sizeof(TrAgent)),
                     .random = gsl_rng_alloc(gsl_rng_mt19937), .step_origin = time};
    gsl_rng_set(herd->random, 1UL + seed); /* GSL would replace a seed of 0 with its default. */
    return herd;
}

TrHerd *tr_herd_copy(const TrHerd *herd)
{
    TrHerd *copy = g_atomic_rc_box_dup(sizeof *herd, (TrHerd *)herd);
    copy->agents = g_array_copy(herd->agents);
    copy->random = gsl_rng_clone(herd->random);
    return copy;
}

static void clear(gpointer data)
{
    TrHerd *herd = data;
    g_array_unref(herd->agents);
    gsl_rng_free(herd->random);
}

void tr_herd_unref(TrHerd *herd)
{
    g_atomic_rc_box_release_full(herd, clear);
}

/* Each draw is a statement of its own: C leaves their order within an expression open. */
TrAgent *tr_herd_add(TrHerd *herd, const TrLaws *laws, guint group, const TrAgent *parent)
{
    const double *rules = laws->groups[group];
    double radius = (float)rules[TR_GROUP_RADIUS];
    double spread = laws->box[TR_BOX_SPEED] * sqrt(2 / G_PI / rules[TR_GROUP_MASS]);
    TrAgent agent = {.radius = (float)radius,
                     .mass = (float)rules[TR_GROUP_MASS],
                     .group = (guint8)group,
                     .fed = herd->time};
    if (herd->agents->len >= TR_MAX_AGENTS) {
        herd->halt = TR_HALT_TOO_MANY;
        return NULL;
    }
    agent.vx = gsl_ran_gaussian(herd->random, spread);
    agent.vy = gsl_ran_gaussian(herd->random, spread);
    agent.until_birth = (float)gsl_ran_exponential(herd->random, 1);
    agent.until_death = (float)gsl_ran_exponential(herd->random, 1);
    if (parent) {
        /* A newborn is put on the side of its parent that it is moving towards, so that the two do not meet
         * at once. */
        double angle = atan2(agent.vy - parent->vy, agent.vx - parent->vx);
        agent.x = CLAMP(parent->x + 2.1 * radius * cos(angle), radius, laws->box[TR_BOX_WIDTH] - radius);
        agent.y = CLAMP(parent->y + 2.1 * radius * sin(angle), radius, laws->box[TR_BOX_HEIGHT] - radius);
        tr_herd_note(herd, TR_HAPPENING_BIRTH, &agent);
    } else {
        agent.x = gsl_ran_flat(herd->random, radius, laws->box[TR_BOX_WIDTH] - radius);
        agent.y = gsl_ran_flat(herd->random, radius, laws->box[TR_BOX_HEIGHT] - radius);
    }
    g_array_append_val(herd->agents, agent);
    return &g_array_index(herd->agents, TrAgent, herd->agents->len - 1);
}

void tr_herd_note(TrHerd *herd, TrHappeningKind kind, const TrAgent *agent)
{
    herd->recent[herd->n_happenings++ % TR_RECENT_HAPPENINGS] =
        (TrHappening){herd->time + agent->time, (float)agent->x, (float)agent->y, kind};
}

void tr_herd_count(TrHerd *herd, const TrLaws *laws)
{
    double area = 0;
    memset(herd->counts, 0, sizeof herd->counts);
    memset(herd->infected, 0, sizeof herd->infected);
    for (guint i = 0; i < herd->agents->len; i++) {
        const TrAgent *agent = &g_array_index(herd->agents, TrAgent, i);
        herd->counts[agent->group] += !agent->is_gone;
        herd->infected[agent->group] += !agent->is_gone && agent->is_infected;
    }
    for (guint group = 0; group < laws->n_groups; group++)
        area += herd->counts[group] * G_PI * pow(laws->groups[group][TR_GROUP_RADIUS], 2);
    if (!herd->halt && area > tr_laws_room(laws))
        herd->halt = TR_HALT_BOX_FULL;
}
