#include "app/sweep/sweep-pane.h"

#include "app/sweep/sweep-tools.h"
#include "app/sweep/sweep-widget.h"
#include "app/widgets/common.h"

#include <glib/gi18n.h>

struct _TrSweepPane {
    TrPane parent;
    TrSweepWidget *sweep;
};

G_DEFINE_FINAL_TYPE(TrSweepPane, tr_sweep_pane, TR_TYPE_PANE)

static void bind_pane(TrPane *pane, TrLab *lab, const TrView *view, gboolean is_presented)
{
    if (!is_presented)
        gtk_box_prepend(GTK_BOX(pane), tr_sweep_tools_new(tr_lab_get_document(lab)));
    tr_sweep_widget_bind(TR_SWEEP_PANE(pane)->sweep, lab);
}

static GtkWidget *get_tools(TrPane *pane)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", "zoom-fit-best-symbolic", "tooltip-text",
                     _("Show the whole diagram"), "focus-on-click", FALSE, "halign", GTK_ALIGN_END, NULL);
    GtkWidget *tools = g_object_new(ADW_TYPE_BIN, "child", button, NULL);
    gtk_widget_add_css_class(button, "suggested-action");
    tr_widget_set_name(button, _("Show the whole diagram"));
    g_object_bind_property(TR_SWEEP_PANE(pane)->sweep, "zoomed", button, "visible", G_BINDING_SYNC_CREATE);
    tr_connect(button, "clicked", tr_pane_fit, pane);
    return tools;
}

static const TrViewport *get_zoom(TrPane *pane)
{
    return tr_sweep_widget_get_zoom(TR_SWEEP_PANE(pane)->sweep);
}

static void fit(TrPane *pane)
{
    tr_sweep_widget_fit(TR_SWEEP_PANE(pane)->sweep);
}

static void tr_sweep_pane_class_init(TrSweepPaneClass *class)
{
    TR_PANE_CLASS(class)->bind = bind_pane;
    TR_PANE_CLASS(class)->get_tools = get_tools;
    TR_PANE_CLASS(class)->get_zoom = get_zoom;
    TR_PANE_CLASS(class)->fit = fit;
}

static void tr_sweep_pane_init(TrSweepPane *self)
{
    self->sweep = g_object_new(TR_TYPE_SWEEP_WIDGET, "vexpand", TRUE, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->sweep));
}
