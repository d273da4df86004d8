#include "app/plots/views.h"

#include "app/agents/agents-pane.h"
#include "app/phase/phase-pane.h"
#include "app/sweep/sweep-tools.h"
#include "app/sweep/sweep-widget.h"
#include "app/web/web-pane.h"
#include "app/widgets/common.h"
#include "base/text.h"

struct _TrViews {
    GtkBox parent;

    TrDocument *document;

    GtkStack *tools;
    GtkStack *pages;
    TrPhasePane *phase;
    TrWebPane *web;
    TrAgentsPane *agents;
    TrSweepWidget *sweep;
};

G_DEFINE_FINAL_TYPE(TrViews, tr_views, GTK_TYPE_BOX)

static void on_turned(TrViews *self)
{
    const char *name = tr_page_names[tr_document_get_page(self->document)];
    gtk_stack_set_visible_child_name(self->tools, name);
    gtk_stack_set_visible_child_name(self->pages, name);
}

static void on_switched(TrViews *self)
{
    const char *name = gtk_stack_get_visible_child_name(self->pages);
    if (name && !gtk_widget_in_destruction(GTK_WIDGET(self)))
        tr_document_set_page(self->document, (TrPage)tr_text_choose(name, tr_page_names));
}

static void tr_views_class_init(TrViewsClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    g_type_ensure(TR_TYPE_AGENTS_PANE);
    g_type_ensure(TR_TYPE_PHASE_PANE);
    g_type_ensure(TR_TYPE_SWEEP_WIDGET);
    g_type_ensure(TR_TYPE_WEB_PANE);
    gtk_widget_class_set_template_from_resource(widget, TR_UI("views"));
    gtk_widget_class_bind_template_child(widget, TrViews, tools);
    gtk_widget_class_bind_template_child(widget, TrViews, pages);
    gtk_widget_class_bind_template_child(widget, TrViews, phase);
    gtk_widget_class_bind_template_child(widget, TrViews, web);
    gtk_widget_class_bind_template_child(widget, TrViews, agents);
    gtk_widget_class_bind_template_child(widget, TrViews, sweep);
}

static void tr_views_init(TrViews *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_stack_add_named(self->tools, tr_phase_pane_get_tools(self->phase), tr_page_names[TR_PAGE_PHASE]);
    gtk_stack_add_named(self->tools, tr_web_pane_get_tools(self->web), tr_page_names[TR_PAGE_WEB]);
    gtk_stack_add_named(self->tools, tr_agents_pane_get_tools(self->agents), tr_page_names[TR_PAGE_AGENTS]);
    gtk_stack_add_named(self->tools, adw_bin_new(), tr_page_names[TR_PAGE_SWEEP]);
}

void tr_views_bind(TrViews *self, TrLab *lab)
{
    self->document = tr_lab_get_document(lab);
    tr_phase_pane_bind(self->phase, lab);
    tr_web_pane_bind(self->web, lab);
    tr_agents_pane_bind(self->agents, lab);
    tr_sweep_widget_bind(self->sweep, lab);
    gtk_box_prepend(GTK_BOX(gtk_widget_get_parent(GTK_WIDGET(self->sweep))),
                    tr_sweep_tools_new(self->document));
    tr_connect(self->document, "turned", on_turned, self);
    tr_connect(self->pages, "notify::visible-child", on_switched, self);
}

void tr_views_fit(TrViews *self)
{
    tr_phase_pane_fit(self->phase);
}

TrWebWidget *tr_views_get_web(TrViews *self)
{
    return tr_web_pane_get_view(self->web);
}

TrPlotWidget *tr_views_get_phase(TrViews *self)
{
    return tr_phase_pane_get_plot(self->phase);
}
