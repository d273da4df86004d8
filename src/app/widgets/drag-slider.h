/* Makes a GtkScale edit a document the way every slider here does. */
#pragma once

#include "app/state/document.h"

#include <gtk/gtk.h>

/* The range of the slider's adjustment, which holds a position and not a value. */
#define TR_SLIDER_TRAVEL 100.0

typedef void (*TrSlideFunc)(gpointer data, double position);

/* `slide` gets each position, from 0 to 1, that the user moves it to. One press is one drag of the document.
 * `document` must outlive the slider. */
void tr_drag_slider_attach(GtkRange *slider, TrDocument *document, TrSlideFunc slide, gpointer data);

/* Moves the slider without calling back, and tells a screen reader the value. */
void tr_drag_slider_show(GtkRange *slider, double position, double value);
