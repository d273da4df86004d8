/* The form for one perturbation. The signal "switched" (index) asks for another perturbation to be shown, or
 * for none with -1. */
#pragma once

#include "app/state/document.h"

#include <gtk/gtk.h>

#define TR_TYPE_PERTURBATION_POPOVER (tr_perturbation_popover_get_type())
G_DECLARE_FINAL_TYPE(TrPerturbationPopover, tr_perturbation_popover, TR, PERTURBATION_POPOVER, GtkPopover)

/* `document` must outlive the popover. */
GtkWidget *tr_perturbation_popover_new(TrDocument *document);

void tr_perturbation_popover_show(TrPerturbationPopover *self, guint index);
