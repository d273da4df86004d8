#include "app/phase/phase-pane.h"

#include "app/phase/findings-panel.h"
#include "app/phase/handles.h"
#include "app/phase/layer-bar.h"
#include "app/plots/navigation.h"
#include "app/widgets/common.h"
#include "app/widgets/split.h"
#include "base/text.h"

#include <glib/gi18n.h>

struct _TrPhasePane {
    GtkBox parent;

    TrDocument *document;
    gboolean updating;

    GtkWidget *tools;
    GtkWidget *axes;
    GtkDropDown *x;
    GtkDropDown *y;
    GtkCheckButton *x_log;
    GtkCheckButton *y_log;
    TrLayerBar *layers;
    TrSplit *split;
    TrPlotWidget *plot;
    TrFindingsPanel *findings;
};

G_DEFINE_FINAL_TYPE(TrPhasePane, tr_phase_pane, GTK_TYPE_BOX)

static void update(TrPhasePane *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    guint x = 0;
    guint y = 0;
    tr_series_phase_axes(scenario, &scenario->view, &x, &y);
    self->updating = TRUE;
    gtk_drop_down_set_selected(self->x, x);
    gtk_drop_down_set_selected(self->y, y);
    gtk_check_button_set_active(self->x_log, scenario->view.phase_is_log[0]);
    gtk_check_button_set_active(self->y_log, scenario->view.phase_is_log[1]);
    self->updating = FALSE;
}

static void on_revised(TrPhasePane *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (guint i = 0; i < scenario->species->len; i++)
        gtk_string_list_take(labels, tr_text_excerpt(tr_quantity_label(tr_scenario_quantity(scenario, i))));
    self->updating = TRUE;
    gtk_drop_down_set_model(self->x, G_LIST_MODEL(labels));
    gtk_drop_down_set_model(self->y, G_LIST_MODEL(labels));
    gtk_widget_set_visible(self->axes, scenario->species->len > 1);
    update(self);
}

/* Choosing the other axis's species swaps the two. */
static void on_axis_selected(TrPhasePane *self, GParamSpec *property, GtkDropDown *chooser)
{
    if (self->updating)
        return;
    g_autoptr(TrScenario) edited = tr_document_edit(self->document);
    guint axes[2];
    guint changed = chooser == self->x ? 0 : 1;
    guint species = gtk_drop_down_get_selected(chooser);
    tr_series_phase_axes(edited, &edited->view, &axes[0], &axes[1]);
    if (species == axes[1 - changed])
        axes[1 - changed] = axes[changed];
    axes[changed] = species;
    tr_scenario_set_string(&edited->view.phase_x, tr_scenario_quantity(edited, axes[0])->name);
    tr_scenario_set_string(&edited->view.phase_y, tr_scenario_quantity(edited, axes[1])->name);
    tr_document_commit(self->document, edited, NULL);
}

static void on_log_toggled(TrPhasePane *self, GtkCheckButton *button)
{
    if (self->updating)
        return;
    g_autoptr(TrScenario) edited = tr_document_edit(self->document);
    edited->view.phase_is_log[button == self->x_log ? 0 : 1] = gtk_check_button_get_active(button);
    tr_document_commit(self->document, edited, NULL);
}

void tr_phase_pane_fit(TrPhasePane *self)
{
    tr_plot_widget_fit(self->plot);
}

GtkWidget *tr_phase_pane_get_tools(TrPhasePane *self)
{
    return self->tools;
}

static void tr_phase_pane_class_init(TrPhasePaneClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    g_type_ensure(TR_TYPE_FINDINGS_PANEL);
    g_type_ensure(TR_TYPE_LAYER_BAR);
    g_type_ensure(TR_TYPE_PLOT_WIDGET);
    gtk_widget_class_set_template_from_resource(widget, TR_UI("phase-pane"));
    gtk_widget_class_bind_template_child(widget, TrPhasePane, tools);
    gtk_widget_class_bind_template_child(widget, TrPhasePane, axes);
    gtk_widget_class_bind_template_child(widget, TrPhasePane, x);
    gtk_widget_class_bind_template_child(widget, TrPhasePane, y);
    gtk_widget_class_bind_template_child(widget, TrPhasePane, plot);
    gtk_widget_class_bind_template_child(widget, TrPhasePane, x_log);
    gtk_widget_class_bind_template_child(widget, TrPhasePane, y_log);
    gtk_widget_class_bind_template_child(widget, TrPhasePane, layers);
    gtk_widget_class_bind_template_child(widget, TrPhasePane, split);
    gtk_widget_class_bind_template_child(widget, TrPhasePane, findings);
    gtk_widget_class_bind_template_callback(widget, on_log_toggled);
    gtk_widget_class_bind_template_callback(widget, on_axis_selected);
    gtk_widget_class_bind_template_callback(widget, tr_phase_pane_fit);
}

static void tr_phase_pane_init(TrPhasePane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    tr_split_set_shares(self->split, 0.61, 0.72);
    tr_drop_down_limit_width(self->x, 24);
    tr_drop_down_limit_width(self->y, 24);
    tr_drop_down_nest(self->x);
    tr_drop_down_nest(self->y);
    tr_widget_set_name(self->x, _("Horizontal axis"));
    tr_widget_set_name(self->y, _("Vertical axis"));
}

void tr_phase_pane_bind(TrPhasePane *self, TrLab *lab)
{
    self->document = tr_lab_get_document(lab);
    tr_plot_widget_bind(self->plot, lab, TR_PLOT_PHASE);
    tr_navigation_attach(self->plot);
    tr_handles_attach(self->plot);
    tr_layer_bar_bind(self->layers, self->plot);
    tr_findings_panel_bind(self->findings, lab);
    tr_connect(self->document, "revised", on_revised, self);
    tr_connect(self->document, "changed", update, self);
    on_revised(self);
}

TrPlotWidget *tr_phase_pane_get_plot(TrPhasePane *self)
{
    return self->plot;
}
