/* One equilibrium in the findings. When selected, the row expands to show the mathematics. */
#pragma once

#include "app/state/lab.h"

#include <gtk/gtk.h>

#define TR_TYPE_EQUILIBRIUM_ROW (tr_equilibrium_row_get_type())
G_DECLARE_FINAL_TYPE(TrEquilibriumRow, tr_equilibrium_row, TR, EQUILIBRIUM_ROW, GtkBox)

/* `lab` must outlive the row. */
GtkWidget *tr_equilibrium_row_new(TrLab *lab);

/* `equilibrium` must belong to the lab's present analysis. NULL hides the row. */
void tr_equilibrium_row_show(TrEquilibriumRow *self, const TrEquilibrium *equilibrium);
