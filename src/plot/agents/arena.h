/* The individuals in their box, with a key that counts them. */
#pragma once

#include "agents/census.h"
#include "plot/canvas/pen.h"

typedef struct {
    const TrCensus *census;
    const TrHerd *herd; /* one of its run's */
    double time;        /* within the step that follows the herd's */
    TrTheme theme;
    TrRect bounds;
} TrArena;

/* On an image, `cr` must have no transformation or clip. */
void tr_arena_draw(const TrArena *arena, cairo_t *cr);

/* A group's count, and how many of them are infected, in words. */
char *tr_arena_describe(const TrCensus *census, const TrHerd *herd, guint group);
