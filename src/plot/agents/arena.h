/* The individuals in their box, with a key that counts them. */
#pragma once

#include "agents/census.h"
#include "plot/canvas/pen.h"

typedef struct {
    const TrCensus *census;
    const TrHerd *herd; /* from the census's run */
    double time;        /* at most one step after the herd's time */
    TrTheme theme;
    TrRect bounds;
} TrArena;

/* On an image, `cr` must have no transformation or clip. */
void tr_arena_draw(const TrArena *arena, cairo_t *cr);

/* A group's count, and how many of them are infected, in words. */
char *tr_arena_describe(const TrCensus *census, const TrHerd *herd, guint group);
