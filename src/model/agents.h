/* The part of a scenario that holds its individuals. Each rule is a formula in the parameters, or NULL for
 * its default. See rules.h. */
#pragma once

#include <glib.h>

typedef enum {
    TR_BOX_WIDTH,
    TR_BOX_HEIGHT,
    TR_BOX_SPEED, /* the mean, for a mass of 1 */
    TR_BOX_SCALE, /* heads for each unit of the equations */
    TR_BOX_STEP,
    TR_N_BOX_RULES,
} TrBoxRule;

typedef enum {
    TR_GROUP_COUNT,
    TR_GROUP_RADIUS,
    TR_GROUP_MASS,
    TR_GROUP_INFECTED, /* the share, at the start */
    /* Perturbations can change the rules from here on during a run. */
    TR_GROUP_FIRST_LIVE,
    TR_GROUP_BIRTH = TR_GROUP_FIRST_LIVE,
    TR_GROUP_MATING, /* the chance of a birth, when two of the group meet */
    TR_GROUP_DEATH,
    TR_GROUP_HUNGER,    /* more deaths for each unit of time since a meal */
    TR_GROUP_CROWDING,  /* more for each unit of the group's own population */
    TR_GROUP_INFECTION, /* the chance, on meeting one of the group or eating an animal that is infected */
    TR_GROUP_DISEASE,   /* more deaths when infected */
    TR_N_GROUP_RULES,
} TrGroupRule;

typedef enum {
    TR_MEAL_CHANCE,
    TR_MEAL_BIRTHS, /* of predators, on average */
    TR_N_MEAL_RULES,
} TrMealRule;

/* One species' individuals. */
typedef struct {
    char *species;
    char *formulas[TR_N_GROUP_RULES];
    gboolean is_immune;
    char *extras;
} TrGroup;

typedef struct {
    char *prey;
    char *predator;
    char *formulas[TR_N_MEAL_RULES];
    char *extras;
} TrMeal;

typedef struct {
    char *formulas[TR_N_BOX_RULES];
    double seed;    /* or NAN */
    GArray *groups; /* TrGroup */
    GArray *meals;  /* TrMeal */
    char *extras;
} TrAgents;
