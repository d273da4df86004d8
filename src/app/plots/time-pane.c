#include "app/plots/time-pane.h"

#include "app/agents/tallies-key.h"
#include "app/data/misfit-bar.h"
#include "app/plots/compare.h"
#include "app/plots/key-bar.h"
#include "app/plots/legend.h"
#include "app/plots/navigation.h"
#include "app/timeline/editing.h"
#include "app/timeline/timeline.h"
#include "app/timeline/transport.h"
#include "app/widgets/common.h"
#include "app/widgets/wrap-box.h"

enum {
    PRESENTED_LANES_HEIGHT = 150,
};

struct _TrTimePane {
    TrPane parent;

    TrDocument *document;
    GtkToggleButton *scales[TR_TIME_STRIPS + 1];

    GtkToggleButton *unperturbed;
    GtkWidget *header;
    GtkWidget *key; /* in a presentation, in place of the legend */
    GtkScrolledWindow *lanes;
    TrTimeline *timeline;
    GtkWidget *body; /* all but the transport */
    TrTransport *transport;
    TrLegend *legend;
    GtkWidget *tallies;
    GtkMenuButton *comparisons;
    TrCompare *compare;
    TrMisfitBar *misfit;
    TrPlotWidget *plot;
};

G_DEFINE_FINAL_TYPE(TrTimePane, tr_time_pane, TR_TYPE_PANE)

static void update(TrTimePane *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    gtk_toggle_button_set_active(self->unperturbed, scenario->view.unperturbed);
    gtk_widget_set_visible(GTK_WIDGET(self->unperturbed), scenario->perturbations->len > 0);
    gtk_toggle_button_set_active(self->scales[scenario->view.time_scale], TRUE);
}

static void on_scale_toggled(TrTimePane *self, GtkToggleButton *button)
{
    TrTimeScale scale = TR_TIME_LINEAR;
    while (self->scales[scale] != button)
        scale++;
    if (!gtk_toggle_button_get_active(button) ||
        scale == tr_document_get_scenario(self->document)->view.time_scale)
        return;
    g_autoptr(TrScenario) edited = tr_document_edit(self->document);
    edited->view.time_scale = scale;
    tr_document_apply(self->document, edited);
}

/* A click moves the playhead there. A click on the playhead sends it back to the end. */
static void on_picked(TrTimePane *self, double x)
{
    const TrFigure *figure = tr_plot_widget_get_figure(self->plot);
    const TrAxis *axis = &figure->panels[0].x;
    gboolean on_playhead = fabs(tr_axis_position(axis, figure->playhead) - x) < 5;
    if (x >= axis->from && x <= axis->to)
        tr_lab_set_playhead(tr_plot_widget_get_lab(self->plot),
                            on_playhead ? NAN : tr_axis_round_value(axis, x));
}

static void on_unperturbed_toggled(TrTimePane *self)
{
    g_autoptr(TrScenario) edited = tr_document_edit(self->document);
    if (edited->view.unperturbed == gtk_toggle_button_get_active(self->unperturbed))
        return;
    edited->view.unperturbed = !edited->view.unperturbed;
    tr_document_apply(self->document, edited);
}

static void show_lanes(TrTimePane *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self->lanes),
                           tr_document_get_scenario(self->document)->perturbations->len > 0);
}

/* A slide has a transport of its own, under both plots. */
static void present(TrTimePane *self, TrLab *lab)
{
    gpointer controls[] = {self->header,  self->legend, self->tallies,
                           self->compare, self->misfit, self->transport};
    for (gsize i = 0; i < G_N_ELEMENTS(controls); i++)
        gtk_widget_hide(controls[i]);
    gtk_widget_set_size_request(GTK_WIDGET(self->plot), -1, -1);
    gtk_scrolled_window_set_max_content_height(self->lanes, PRESENTED_LANES_HEIGHT);
    tr_key_bar_attach(self->key, self->plot);
    tr_connect(self->document, "changed", show_lanes, self);
    show_lanes(self);
}

static void bind_controls(TrTimePane *self, TrLab *lab)
{
    tr_connect(self->plot, "picked", on_picked, self);
    tr_transport_bind(self->transport, lab);
    tr_legend_bind(self->legend, self->plot);
    tr_tallies_key_attach(self->tallies, lab);
    tr_compare_bind(self->compare, lab, self->comparisons);
    tr_connect(self->document, "changed", update, self);
    update(self);
    for (gsize i = 0; i < G_N_ELEMENTS(self->scales); i++)
        tr_connect(self->scales[i], "toggled", on_scale_toggled, self);
}

static void bind_pane(TrPane *pane, TrLab *lab, const TrView *view, gboolean is_presented)
{
    TrTimePane *self = TR_TIME_PANE(pane);
    self->document = tr_lab_get_document(lab);
    tr_plot_widget_bind(self->plot, lab, view);
    tr_navigation_attach(self->plot);
    tr_timeline_bind(self->timeline, self->plot);
    tr_editing_attach(self->timeline, self->plot);
    (is_presented ? present : bind_controls)(self, lab);
}

static const TrViewport *get_zoom(TrPane *pane)
{
    return tr_plot_widget_get_zoom(TR_TIME_PANE(pane)->plot);
}

static void fit(TrPane *pane)
{
    tr_plot_widget_fit(TR_TIME_PANE(pane)->plot);
}

static void tr_time_pane_class_init(TrTimePaneClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    TR_PANE_CLASS(class)->bind = bind_pane;
    TR_PANE_CLASS(class)->get_zoom = get_zoom;
    TR_PANE_CLASS(class)->fit = fit;
    g_type_ensure(TR_TYPE_COMPARE);
    g_type_ensure(TR_TYPE_LEGEND);
    g_type_ensure(TR_TYPE_MISFIT_BAR);
    g_type_ensure(TR_TYPE_PLOT_WIDGET);
    g_type_ensure(TR_TYPE_TIMELINE);
    g_type_ensure(TR_TYPE_TRANSPORT);
    g_type_ensure(TR_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget, TR_UI("time-pane"));
    gtk_widget_class_bind_template_child(widget, TrTimePane, header);
    gtk_widget_class_bind_template_child(widget, TrTimePane, key);
    gtk_widget_class_bind_template_child(widget, TrTimePane, lanes);
    for (gsize i = 0; tr_time_scale_names[i]; i++)
        gtk_widget_class_bind_template_child_full(
            widget, tr_time_scale_names[i], FALSE,
            (gssize)(offsetof(TrTimePane, scales) + i * sizeof(gpointer)));
    gtk_widget_class_bind_template_child(widget, TrTimePane, legend);
    gtk_widget_class_bind_template_child(widget, TrTimePane, tallies);
    gtk_widget_class_bind_template_child(widget, TrTimePane, comparisons);
    gtk_widget_class_bind_template_child(widget, TrTimePane, compare);
    gtk_widget_class_bind_template_child(widget, TrTimePane, misfit);
    gtk_widget_class_bind_template_child(widget, TrTimePane, plot);
    gtk_widget_class_bind_template_child(widget, TrTimePane, unperturbed);
    gtk_widget_class_bind_template_child(widget, TrTimePane, timeline);
    gtk_widget_class_bind_template_child(widget, TrTimePane, transport);
    gtk_widget_class_bind_template_child(widget, TrTimePane, body);
    gtk_widget_class_bind_template_callback(widget, on_unperturbed_toggled);
    gtk_widget_class_bind_template_callback(widget, tr_pane_fit);
}

static void tr_time_pane_init(TrTimePane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void tr_time_pane_bind_fitter(TrTimePane *self, TrFitter *fitter)
{
    tr_misfit_bar_bind(self->misfit, fitter);
}

TrPlotWidget *tr_time_pane_get_plot(TrTimePane *self)
{
    return self->plot;
}

void tr_time_pane_fold(TrTimePane *self, gboolean folded)
{
    gtk_widget_set_visible(self->body, !folded);
}
