#pragma once

#include "app/plots/plot-widget.h"

/* Lets the user drag the starts of orbits in the phase plane, add and remove orbits, and select equilibria.
 */
void tr_handles_attach(TrPlotWidget *plot);
