#pragma once

#include "views/numbers.h"

#include <gtk/gtk.h>

/* A table that the keyboard and a screen reader can move through. Takes ownership of `numbers`. */
GtkWidget *tr_numbers_widget_new(TrNumbers *numbers);
