/* The pages beside the plots: the parameters, the equations and the data. */
#pragma once

#include "app/state/fitter.h"

#include <gtk/gtk.h>

#define TR_TYPE_SIDE_PANEL (tr_side_panel_get_type())
G_DECLARE_FINAL_TYPE(TrSidePanel, tr_side_panel, TR, SIDE_PANEL, GtkBox)

/* `fitter` must outlive the panel. */
void tr_side_panel_bind(TrSidePanel *self, TrFitter *fitter);

void tr_side_panel_show_data(TrSidePanel *self);

/* Shows the search for a slider. */
void tr_side_panel_search(TrSidePanel *self);

/* Shows the equations, or the parameters if the equations are already shown. */
void tr_side_panel_toggle_equations(TrSidePanel *self);

/* Shows the equations, ready for the first to be typed over. */
void tr_side_panel_begin_model(TrSidePanel *self);

/* As tr_parameter_panel_choose(), and also shows the page of sliders. */
void tr_side_panel_choose(TrSidePanel *self, const char *title, GArray *ids);
