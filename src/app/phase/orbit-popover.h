/* The orbits' starts as numbers, and the form that adds a family of them. */
#pragma once

#include "app/plots/plot-widget.h"

#define TR_TYPE_ORBIT_POPOVER (tr_orbit_popover_get_type())
G_DECLARE_FINAL_TYPE(TrOrbitPopover, tr_orbit_popover, TR, ORBIT_POPOVER, GtkPopover)

/* `plot` is the phase plane, and must outlive the popover. */
GtkWidget *tr_orbit_popover_new(TrPlotWidget *plot);
