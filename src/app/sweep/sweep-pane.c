#include "app/sweep/sweep-pane.h"

#include "app/sweep/sweep-tools.h"
#include "app/sweep/sweep-widget.h"

struct _TrSweepPane {
    TrPane parent;
};

G_DEFINE_FINAL_TYPE(TrSweepPane, tr_sweep_pane, TR_TYPE_PANE)

static void bind_pane(TrPane *pane, TrLab *lab, const TrView *view, gboolean is_presented)
{
    TrSweepWidget *sweep = g_object_new(TR_TYPE_SWEEP_WIDGET, "vexpand", TRUE, NULL);
    if (!is_presented)
        gtk_box_append(GTK_BOX(pane), tr_sweep_tools_new(tr_lab_get_document(lab)));
    gtk_box_append(GTK_BOX(pane), GTK_WIDGET(sweep));
    tr_sweep_widget_bind(sweep, lab);
}

static void tr_sweep_pane_class_init(TrSweepPaneClass *class)
{
    TR_PANE_CLASS(class)->bind = bind_pane;
}

static void tr_sweep_pane_init(TrSweepPane *self)
{
}
