/* A small picture of a scenario, by the same code as its plots. */
#pragma once

#include "plot/theme.h"

typedef enum {
    TR_PICTURE_TIME,
    TR_PICTURE_PHASE,
    TR_PICTURE_WEB,
    TR_PICTURE_MATRIX,
} TrPicture;

/* As the command line and the list of examples spell them, by TrPicture, ending in NULL. */
extern const char *const tr_picture_names[];

/* Solves the scenario and draws it without any text, on a new image of so many units. Any thread may call it.
 */
cairo_surface_t *tr_thumbnail_draw(const TrScenario *scenario, TrPicture picture, gboolean dark, int width,
                                   int height, int scale);
