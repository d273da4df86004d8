/* Scenes that hold what they point to, and get all that their view needs on the calling thread. */

#pragma once

#include "views/view.h"

/* The copy holds references of its own. */
TrScene tr_scene_copy(const TrScene *scene);
void tr_scene_clear(TrScene *scene);

/* Works out the results that are missing, so that the scene can be drawn and tabulated. With `is_rough` they
 * need only do for a thumbnail. Fails if the view cannot show the scenario; FALSE, with no error, if it is
 * interrupted. */
gboolean tr_scene_complete(TrScene *scene, gboolean is_rough, TrInterrupt interrupt, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrScene, tr_scene_clear)
