/* Copies, frees and draws scenes, and computes the results that their views need on the calling thread. */

#pragma once

#include "views/view.h"

/* The copy holds references of its own. */
TrScene tr_scene_copy(const TrScene *scene);
void tr_scene_clear(TrScene *scene);

/* Computes the missing results, so that the scene can be drawn and tabulated. With `is_rough` they are only
 * good enough for a thumbnail. Fails if the view cannot show the scenario. Returns FALSE with no error if it
 * is interrupted. */
gboolean tr_scene_complete(TrScene *scene, gboolean is_rough, TrInterrupt interrupt, GError **error);

/* Draws a completed scene, in its scenario's colours. */
void tr_scene_draw(const TrScene *scene, const TrTheme *theme, TrRect bounds, cairo_t *cr);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrScene, tr_scene_clear)
