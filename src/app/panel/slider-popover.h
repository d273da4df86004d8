/* The ends and the scale of one slider. */
#pragma once

#include "app/state/document.h"

#include <gtk/gtk.h>

#define TR_TYPE_SLIDER_POPOVER (tr_slider_popover_get_type())
G_DECLARE_FINAL_TYPE(TrSliderPopover, tr_slider_popover, TR, SLIDER_POPOVER, GtkPopover)

/* `document` must outlive the popover. */
GtkWidget *tr_slider_popover_new(TrDocument *document, guint id);
