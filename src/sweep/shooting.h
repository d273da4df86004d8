/* One turn of an orbit, as a function of its start, its duration and the slider. A cycle is a turn that
 * closes. */
#pragma once

#include "sweep/tracer.h"

enum {
    TR_MOST_CYCLING_SPECIES = 8,
    TR_MOST_SHOT_UNKNOWNS = TR_MOST_CYCLING_SPECIES + 2,
};

/* A shot's coordinates are the members, then the logarithm of the duration, then the position on the axis. A
 * member is in logarithms if it is a self-factor, and otherwise in `units`. */
typedef struct {
    TrTracer *tracer;
    guint count;
    guint members[TR_MAX_SPECIES];
    double units[TR_MAX_SPECIES];
    guint steps_left; /* of the solver, for all shots together */
} TrShooter;

/* The members are the species that are present at the Hopf point. FALSE if its cycles cannot be followed. */
gboolean tr_shooter_init(TrShooter *shooter, TrTracer *tracer, const double *state);

double tr_shooter_coordinate(const TrShooter *shooter, guint member, double value);

/* How fast the member's value changes with its coordinate. */
double tr_shooter_unit(const TrShooter *shooter, guint member, const double *shot);

/* Moves the dynamics to the shot's position, and fills in the species. */
void tr_shooter_place(TrShooter *shooter, const double *shot, double *state);

/* The coordinates' rates of change. */
void tr_shooter_flow(TrShooter *shooter, const double *shot, double *flow);

/* Fills `end` with the members after the turn. `cycle`, if given, gets the ranges, and is unstable if an
 * absent species would grow over the turn. FALSE if the run fails. */
gboolean tr_shooter_turn(TrShooter *shooter, const double *shot, double *end, TrCyclePoint *cycle);
