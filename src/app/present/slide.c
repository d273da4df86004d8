#include "app/present/slide.h"

#include "analysis/findings.h"
#include "app/agents/arena-widget.h"
#include "app/panel/quantity-row.h"
#include "app/phase/handles.h"
#include "app/plots/navigation.h"
#include "app/present/key-bar.h"
#include "app/sweep/sweep-widget.h"
#include "app/timeline/editing.h"
#include "app/timeline/timeline.h"
#include "app/timeline/transport.h"
#include "app/web/web-widget.h"
#include "app/widgets/common.h"
#include "app/widgets/split.h"

enum {
    MOST_SLIDERS = 12,
    MOST_COLUMNS = 3,
};

struct _TrSlide {
    GtkBox parent;

    TrLab *lab;
    TrDocument *document;

    TrSplit *plots;
    TrPlotWidget *time;
    GtkWidget *time_key;
    GtkWidget *lanes;
    TrTimeline *timeline;
    GtkStack *pages;
    TrPlotWidget *phase;
    GtkWidget *phase_key;
    GtkInscription *headline;
    TrWebWidget *web;
    TrArenaWidget *arena;
    TrSweepWidget *sweep;
    TrTransport *transport;
    GtkGrid *sliders;
};

G_DEFINE_FINAL_TYPE(TrSlide, tr_slide, GTK_TYPE_BOX)

static void on_turned(TrSlide *self)
{
    TrPlots plots = tr_document_get_plots(self->document);
    tr_split_show(self->plots, plots != TR_PLOTS_PAGE, plots != TR_PLOTS_TIME);
    gtk_stack_set_visible_child_name(self->pages, tr_page_names[tr_document_get_page(self->document)]);
}

static void on_analysed(TrSlide *self)
{
    const TrAnalysis *analysis = tr_lab_get_analysis(self->lab);
    g_auto(TrFindings) findings = analysis ? tr_findings_describe(analysis) : (TrFindings){0};
    gtk_inscription_set_text(self->headline, findings.headline);
}

static void update(TrSlide *self)
{
    gtk_widget_set_visible(self->lanes, tr_document_get_scenario(self->document)->perturbations->len > 0);
    tr_quantity_rows_show_in_force(GTK_WIDGET(self->sliders), self->lab);
}

/* In rows that are evenly filled. */
static void add_sliders(TrSlide *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    guint ids[MOST_SLIDERS];
    int count = 0;
    for (guint i = 0; i < tr_scenario_n_quantities(scenario) && count < MOST_SLIDERS; i++)
        if (tr_scenario_quantity(scenario, i)->is_starred)
            ids[count++] = tr_scenario_quantity(scenario, i)->id;
    int rows = (count + MOST_COLUMNS - 1) / MOST_COLUMNS;
    for (int i = 0; i < count; i++) {
        int columns = (count + rows - 1) / rows;
        GtkWidget *row = tr_quantity_row_new(self->document, ids[i]);
        tr_quantity_row_make_plain(TR_QUANTITY_ROW(row));
        gtk_grid_attach(self->sliders, row, i % columns, i / columns, 1, 1);
    }
}

void tr_slide_fit(TrSlide *self)
{
    tr_plot_widget_fit(self->time);
    tr_plot_widget_fit(self->phase);
}

/* With the focus on Play, Space presses no other button. */
static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TR_SLIDE(widget)->transport));
}

static void tr_slide_class_init(TrSlideClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    widget->grab_focus = grab_focus;
    gtk_widget_class_set_template_from_resource(widget, TR_UI("slide"));
    gtk_widget_class_bind_template_child(widget, TrSlide, plots);
    gtk_widget_class_bind_template_child(widget, TrSlide, time);
    gtk_widget_class_bind_template_child(widget, TrSlide, time_key);
    gtk_widget_class_bind_template_child(widget, TrSlide, lanes);
    gtk_widget_class_bind_template_child(widget, TrSlide, timeline);
    gtk_widget_class_bind_template_child(widget, TrSlide, pages);
    gtk_widget_class_bind_template_child(widget, TrSlide, phase);
    gtk_widget_class_bind_template_child(widget, TrSlide, phase_key);
    gtk_widget_class_bind_template_child(widget, TrSlide, headline);
    gtk_widget_class_bind_template_child(widget, TrSlide, web);
    gtk_widget_class_bind_template_child(widget, TrSlide, arena);
    gtk_widget_class_bind_template_child(widget, TrSlide, sweep);
    gtk_widget_class_bind_template_child(widget, TrSlide, transport);
    gtk_widget_class_bind_template_child(widget, TrSlide, sliders);
}

static void tr_slide_init(TrSlide *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    tr_split_set_shares(self->plots, 0.56, 0.5);
}

void tr_slide_bind(TrSlide *self, TrLab *lab)
{
    self->lab = lab;
    self->document = tr_lab_get_document(lab);
    tr_plot_widget_bind(self->time, lab, TR_PLOT_TIME);
    tr_navigation_attach(self->time);
    tr_plot_widget_bind(self->phase, lab, TR_PLOT_PHASE);
    tr_navigation_attach(self->phase);
    tr_handles_attach(self->phase);
    tr_key_bar_attach(self->time_key, self->time);
    tr_key_bar_attach(self->phase_key, self->phase);
    tr_timeline_bind(self->timeline, self->time);
    tr_editing_attach(self->timeline, self->time);
    tr_transport_bind(self->transport, lab);
    tr_web_widget_bind(self->web, lab);
    tr_arena_widget_bind(self->arena, lab);
    tr_sweep_widget_bind(self->sweep, lab);
    add_sliders(self);
    tr_connect(self->document, "turned", on_turned, self);
    tr_connect(self->document, "changed", update, self);
    tr_connect(lab, "cursor-moved", update, self);
    tr_connect(lab, "analysed", on_analysed, self);
    on_turned(self);
    on_analysed(self);
    update(self);
}
