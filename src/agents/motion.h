/* Discs that fly straight in a box, and bounce elastically off its walls and each other. Every contact is
 * found at its exact time and in order, however fast and small the discs are. Discs that already overlap, as
 * a newborn may, pass apart without one. */
#pragma once

#include <glib.h>

typedef struct {
    double x;
    double y;
    double vx;
    double vy;
    double time; /* at which it is at x, y */
    float radius;
    float mass;
    guint32 turns; /* counts its changes of course, each of which cancels its predicted contacts */
    guint8 is_gone;

    /* The motion does not use these. */
    guint8 group;
    guint8 is_infected;
    double fed;        /* the time of its last meal, or of its birth */
    float until_birth; /* what is left of an exponential deviate, which the rate uses up */
    float until_death;
} TrAgent;

/* Two discs touch. Returns whether they bounce; it may mark either as gone. */
typedef gboolean (*TrMeetFunc)(gpointer data, TrAgent *first, TrAgent *second);

typedef struct TrMotion TrMotion;

TrMotion *tr_motion_new(double width, double height, TrMeetFunc meet, gpointer data);
void tr_motion_free(TrMotion *motion);

/* Moves an array of TrAgent on by `duration`, counting their times from 0. It reorders them, and drops those
 * that are gone. */
void tr_motion_advance(TrMotion *motion, GArray *agents, double duration);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrMotion, tr_motion_free)
