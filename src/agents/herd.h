/* All that changes as individuals live: who is where, what has just happened, and the random numbers to come.
 */
#pragma once

#include "agents/laws.h"
#include "agents/motion.h"

#include <gsl/gsl_rng.h>

typedef enum {
    TR_HAPPENING_MEAL,
    TR_HAPPENING_BIRTH,
    TR_HAPPENING_INFECTION,
    TR_N_HAPPENINGS,
} TrHappeningKind;

typedef struct {
    double time;
    float x;
    float y;
    TrHappeningKind kind;
} TrHappening;

enum {
    TR_RECENT_HAPPENINGS = 96,
};

typedef enum {
    TR_HALT_NONE,
    TR_HALT_TOO_MANY,
    TR_HALT_BOX_FULL,
    TR_HALT_BROKEN_RULE,
} TrHalt;

typedef struct {
    double time;
    GArray *agents;               /* TrAgent */
    guint counts[TR_MAX_SPECIES]; /* by group, like the next */
    guint infected[TR_MAX_SPECIES];
    guint64 n_contacts;
    guint64 n_happenings;
    TrHappening recent[TR_RECENT_HAPPENINGS]; /* a ring */
    TrHalt halt;

    gsl_rng *random;
    guint n_changes;    /* of the schedule, passed so far */
    double step_origin; /* the time of the last of them, from which steps are counted */
    double n_steps;
} TrHerd;

TrHerd *tr_herd_new(guint seed, double time);
TrHerd *tr_herd_copy(const TrHerd *herd);
void tr_herd_unref(TrHerd *herd);

/* Adds a healthy animal beside `parent`, or anywhere for NULL. Returns NULL, and halts, past the limit. */
TrAgent *tr_herd_add(TrHerd *herd, const TrLaws *laws, guint group, const TrAgent *parent);

/* Notes that something happened to `agent`, whose time counts from the herd's. */
void tr_herd_note(TrHerd *herd, TrHappeningKind kind, const TrAgent *agent);

/* Counts the animals that are not gone, and halts the herd if they fill the box. */
void tr_herd_count(TrHerd *herd, const TrLaws *laws);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrHerd, tr_herd_unref)
