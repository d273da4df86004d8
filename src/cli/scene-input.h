/* The options --view and --at, which choose a scene of a scenario. */
#pragma once

#include "cli/input.h"
#include "plot/still.h"

#define TR_VIEW_CHOICES "time|phase|web|matrix|agents|sweep"

/* Either text may be NULL. */
TrStill *tr_scene_input_work_out(const TrInput *input, const char *view, const char *at, GError **error);
