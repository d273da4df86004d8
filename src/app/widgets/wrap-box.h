/* Lays its children out like words in a paragraph. Add them with gtk_widget_set_parent(). */
#pragma once

#include <gtk/gtk.h>

#define TR_TYPE_WRAP_BOX (tr_wrap_box_get_type())
G_DECLARE_FINAL_TYPE(TrWrapBox, tr_wrap_box, TR, WRAP_BOX, GtkWidget)
