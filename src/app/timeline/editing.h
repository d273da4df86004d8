#pragma once

#include "app/timeline/timeline.h"

/* Lets the pointer and the keys add, move, resize and remove perturbations, and the wheel zoom `plot`. */
void tr_editing_attach(TrTimeline *timeline, TrPlotWidget *plot);
