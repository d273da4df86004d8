/* A scene with all that it needs, worked out at once. A window gets the same from its threads. */
#pragma once

#include "analysis/web/web.h"
#include "plot/scene.h"

typedef struct {
    TrScene scene; /* it has its run */
    /* Each is there if the picture shows it. */
    TrAnalysis *analysis;
    GPtrArray *orbits;
    TrRun *baseline;
    GPtrArray *pinned;
    TrWeb *web;
    TrWorld *world; /* at the scene's time */
} TrStill;

/* Fails if the picture is of individuals that cannot be run. NULL, with no error, if it is interrupted. */
TrStill *tr_still_new(const TrScene *scene, TrInterrupt interrupt, GError **error);
void tr_still_free(TrStill *still);

/* With its key and its perturbations, unless the theme is wordless. `bounds` must lie on whole units. On an
 * image, `cr` must have no transformation or clip. */
void tr_still_draw(const TrStill *still, const TrTheme *theme, TrRect bounds, cairo_t *cr);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrStill, tr_still_free)
