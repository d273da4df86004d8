#include "app/phase/phase-pane.h"

#include "analysis/findings.h"
#include "app/phase/findings-panel.h"
#include "app/phase/handles.h"
#include "app/phase/layer-bar.h"
#include "app/plots/key-bar.h"
#include "app/plots/navigation.h"
#include "app/widgets/common.h"
#include "app/widgets/split.h"
#include "app/widgets/wrap-box.h"
#include "base/text.h"

#include <glib/gi18n.h>

struct _TrPhasePane {
    TrPane parent;

    TrLab *lab;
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
    GtkWidget *key; /* `key` and `headline` are shown only in a presentation */
    GtkInscription *headline;
};

G_DEFINE_FINAL_TYPE(TrPhasePane, tr_phase_pane, TR_TYPE_PANE)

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
    tr_document_apply(self->document, edited);
}

static void on_log_toggled(TrPhasePane *self, GtkCheckButton *button)
{
    if (self->updating)
        return;
    g_autoptr(TrScenario) edited = tr_document_edit(self->document);
    edited->view.phase_is_log[button == self->x_log ? 0 : 1] = gtk_check_button_get_active(button);
    tr_document_apply(self->document, edited);
}

static void show_headline(TrPhasePane *self)
{
    const TrAnalysis *analysis = tr_lab_get_results(self->lab)->analysis;
    g_auto(TrFindings) findings = analysis ? tr_findings_describe(analysis) : (TrFindings){0};
    gtk_inscription_set_text(self->headline, findings.headline);
}

static void present(TrPhasePane *self)
{
    gtk_widget_hide(GTK_WIDGET(self->layers));
    tr_split_show(self->split, TRUE, FALSE);
    gtk_widget_show(GTK_WIDGET(self->headline));
    tr_key_bar_attach(self->key, self->plot);
    tr_connect(self->lab, "analysed", show_headline, self);
    show_headline(self);
}

static void bind_controls(TrPhasePane *self)
{
    tr_layer_bar_bind(self->layers, self->plot);
    tr_findings_panel_bind(self->findings, self->lab);
    tr_connect(self->document, "revised", on_revised, self);
    tr_connect(self->document, "changed", update, self);
    on_revised(self);
}

static void bind_pane(TrPane *pane, TrLab *lab, const TrView *view, gboolean is_presented)
{
    TrPhasePane *self = TR_PHASE_PANE(pane);
    self->lab = lab;
    self->document = tr_lab_get_document(lab);
    tr_plot_widget_bind(self->plot, lab, view);
    tr_navigation_attach(self->plot);
    tr_handles_attach(self->plot);
    (is_presented ? present : bind_controls)(self);
}

static const TrViewport *get_zoom(TrPane *pane)
{
    return tr_plot_widget_get_zoom(TR_PHASE_PANE(pane)->plot);
}

static void fit(TrPane *pane)
{
    tr_plot_widget_fit(TR_PHASE_PANE(pane)->plot);
}

static GtkWidget *get_tools(TrPane *pane)
{
    return TR_PHASE_PANE(pane)->tools;
}

static void tr_phase_pane_class_init(TrPhasePaneClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    TR_PANE_CLASS(class)->bind = bind_pane;
    TR_PANE_CLASS(class)->get_tools = get_tools;
    TR_PANE_CLASS(class)->get_zoom = get_zoom;
    TR_PANE_CLASS(class)->fit = fit;
    g_type_ensure(TR_TYPE_FINDINGS_PANEL);
    g_type_ensure(TR_TYPE_LAYER_BAR);
    g_type_ensure(TR_TYPE_PLOT_WIDGET);
    g_type_ensure(TR_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget, TR_UI("phase-pane"));
    gtk_widget_class_bind_template_child(widget, TrPhasePane, key);
    gtk_widget_class_bind_template_child(widget, TrPhasePane, headline);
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
    gtk_widget_class_bind_template_callback(widget, tr_pane_fit);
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
