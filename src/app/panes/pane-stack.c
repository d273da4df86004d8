#include "app/panes/pane-stack.h"

#include "app/agents/agents-pane.h"
#include "app/panes/plain-pane.h"
#include "app/phase/phase-pane.h"
#include "app/sweep/sweep-pane.h"
#include "app/web/web-pane.h"
#include "app/widgets/common.h"

#include <glib/gi18n.h>

/* The views that have controls. Any other gets a TrPlainPane. */
static const struct {
    const char *view_id;
    GType (*get_type)(void);
} panes[] = {
    {"phase", tr_phase_pane_get_type},
    {"web", tr_web_pane_get_type},
    {"agents", tr_agents_pane_get_type},
    {"sweep", tr_sweep_pane_get_type},
};

struct _TrPaneStack {
    GtkBox parent;
    TrDocument *document;
    gboolean updating;

    GtkWidget *header;
    GtkStack *tools;
    GtkStack *pages;
};

G_DEFINE_FINAL_TYPE(TrPaneStack, tr_pane_stack, GTK_TYPE_BOX)

static guint chosen_signal;

TrPane *tr_pane_stack_get_pane(TrPaneStack *self, const TrView *view)
{
    return (TrPane *)gtk_stack_get_child_by_name(self->pages, view->id);
}

void tr_pane_stack_each(TrPaneStack *self, void (*func)(TrPane *pane))
{
    for (const TrView *const *view = tr_views; *view; view++)
        if ((*view)->tab)
            func(tr_pane_stack_get_pane(self, *view));
}

static gboolean focus_picture(GtkWidget *widget)
{
    if (gtk_accessible_get_accessible_role(GTK_ACCESSIBLE(widget)) == GTK_ACCESSIBLE_ROLE_IMG &&
        gtk_widget_get_focusable(widget))
        return gtk_widget_grab_focus(widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        if (gtk_widget_get_visible(child) && focus_picture(child))
            return TRUE;
    return FALSE;
}

/* GTK would hand the focus to the new page's first switch, which Space would then flip instead of playing. */
static void turn_to(TrPaneStack *self, const TrView *page)
{
    GtkWidget *pane = GTK_WIDGET(tr_pane_stack_get_pane(self, page));
    GtkWidget *focused = gtk_widget_get_focus_child(GTK_WIDGET(self->pages));
    gtk_stack_set_visible_child_name(self->tools, page->id);
    gtk_stack_set_visible_child(self->pages, pane);
    if (focused && focused != pane && !focus_picture(pane))
        gtk_root_set_focus(gtk_widget_get_root(pane), NULL);
}

static void update(TrPaneStack *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    const TrView *page = tr_document_get_page(self->document);
    self->updating = TRUE;
    for (const TrView *const *view = tr_views; *view; view++)
        if ((*view)->tab)
            gtk_stack_page_set_visible(
                gtk_stack_get_page(self->pages, GTK_WIDGET(tr_pane_stack_get_pane(self, *view))),
                tr_view_is_offered(*view, scenario));
    if (page)
        turn_to(self, page);
    self->updating = FALSE;
}

static void on_switched(TrPaneStack *self)
{
    const char *id = gtk_stack_get_visible_child_name(self->pages);
    if (id && !self->updating && !gtk_widget_in_destruction(GTK_WIDGET(self)))
        tr_document_set_page(self->document, tr_view_find(id));
}

static void on_sliders_chosen(TrPaneStack *self, const char *title, GArray *ids)
{
    g_signal_emit(self, chosen_signal, 0, title, ids);
}

static void tr_pane_stack_class_init(TrPaneStackClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    chosen_signal = g_signal_new("sliders-chosen", TR_TYPE_PANE_STACK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_ARRAY);
    gtk_widget_class_set_template_from_resource(widget, TR_UI("pane-stack"));
    gtk_widget_class_bind_template_child(widget, TrPaneStack, header);
    gtk_widget_class_bind_template_child(widget, TrPaneStack, tools);
    gtk_widget_class_bind_template_child(widget, TrPaneStack, pages);
}

static void tr_pane_stack_init(TrPaneStack *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static GType find_type(const TrView *view)
{
    for (gsize i = 0; i < G_N_ELEMENTS(panes); i++)
        if (g_str_equal(panes[i].view_id, view->id))
            return panes[i].get_type();
    return TR_TYPE_PLAIN_PANE;
}

static void add_pane(TrPaneStack *self, TrLab *lab, const TrView *view, gboolean is_presented)
{
    TrPane *pane = g_object_new(find_type(view), NULL);
    GtkWidget *tools = is_presented ? NULL : tr_pane_get_tools(pane);
    gtk_stack_add_titled(self->pages, GTK_WIDGET(pane), view->id, _(view->tab));
    gtk_stack_add_named(self->tools, tools ? tools : adw_bin_new(), view->id);
    tr_pane_bind(pane, lab, view, is_presented);
    tr_connect(pane, "sliders-chosen", on_sliders_chosen, self);
}

void tr_pane_stack_bind(TrPaneStack *self, TrLab *lab, gboolean is_presented)
{
    self->document = tr_lab_get_document(lab);
    gtk_widget_set_visible(self->header, !is_presented);
    for (const TrView *const *view = tr_views; *view; view++)
        if ((*view)->tab)
            add_pane(self, lab, *view, is_presented);
    tr_connect(self->document, "revised", update, self);
    tr_connect(self->document, "turned", update, self);
    tr_connect(self->pages, "notify::visible-child", on_switched, self);
    update(self);
}
