#include "app/panes/pane.h"

G_DEFINE_ABSTRACT_TYPE(TrPane, tr_pane, GTK_TYPE_BOX)

static guint chosen_signal;

static void tr_pane_class_init(TrPaneClass *class)
{
    chosen_signal = g_signal_new("sliders-chosen", TR_TYPE_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_ARRAY);
}

static void tr_pane_init(TrPane *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}

void tr_pane_bind(TrPane *self, TrLab *lab, const TrView *view, gboolean is_presented)
{
    TR_PANE_GET_CLASS(self)->bind(self, lab, view, is_presented);
}

GtkWidget *tr_pane_get_tools(TrPane *self)
{
    return TR_PANE_GET_CLASS(self)->get_tools ? TR_PANE_GET_CLASS(self)->get_tools(self) : NULL;
}

const TrViewport *tr_pane_get_zoom(TrPane *self)
{
    return TR_PANE_GET_CLASS(self)->get_zoom ? TR_PANE_GET_CLASS(self)->get_zoom(self) : NULL;
}

void tr_pane_fit(TrPane *self)
{
    if (TR_PANE_GET_CLASS(self)->fit)
        TR_PANE_GET_CLASS(self)->fit(self);
}

void tr_pane_unselect(TrPane *self)
{
    if (TR_PANE_GET_CLASS(self)->unselect)
        TR_PANE_GET_CLASS(self)->unselect(self);
}

void tr_pane_choose_sliders(TrPane *self, const char *title, GArray *ids)
{
    g_signal_emit(self, chosen_signal, 0, title, ids);
}
