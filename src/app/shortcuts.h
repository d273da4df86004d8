/* The table of keyboard shortcuts, and the window that lists it. */
#pragma once

#include <gtk/gtk.h>

void tr_shortcuts_install(GtkApplication *application);
void tr_shortcuts_show(GtkWindow *parent);
