/* Keeps the screen from blanking. */
#pragma once

#include <gtk/gtk.h>

typedef struct TrAwake TrAwake;

TrAwake *tr_awake_begin(GtkWindow *window);
void tr_awake_end(TrAwake *awake);
