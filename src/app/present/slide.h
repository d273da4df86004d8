/* One scenario as it is presented: its chosen plots, its timeline and its starred sliders. */
#pragma once

#include "app/state/lab.h"

#include <gtk/gtk.h>

#define TR_TYPE_SLIDE (tr_slide_get_type())
G_DECLARE_FINAL_TYPE(TrSlide, tr_slide, TR, SLIDE, GtkBox)

/* The slide must already be in its window, to which it adds actions. `lab` must outlive the slide. */
void tr_slide_bind(TrSlide *self, TrLab *lab);

void tr_slide_fit(TrSlide *self);
