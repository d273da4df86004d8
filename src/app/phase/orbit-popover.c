#include "app/phase/orbit-popover.h"

#include "app/widgets/common.h"
#include "app/widgets/number-entry.h"
#include "base/error.h"
#include "base/text.h"

#include <glib/gi18n.h>

/* The list's columns */
enum {
    NAME,
    START,
    INVARIANT = START + 2,
    DRIFT,
    REMOVE,
    N_COLUMNS,
};

/* What an entry or a button of the list stands for. */
typedef struct {
    TrOrbitPopover *self;
    int orbit;
    guint axis;
} Cell;

struct _TrOrbitPopover {
    GtkPopover parent;

    TrPlotWidget *plot;
    TrLab *lab;
    int n_rows; /* made so far; the first is the scenario's own orbit */
    Cell cells[1 + TR_MAX_ORBITS][2];

    GtkGrid *list;
    GtkWidget *remove_all;
    TrNumberEntry *from_x;
    TrNumberEntry *from_y;
    TrNumberEntry *to_x;
    TrNumberEntry *to_y;
    TrNumberEntry *count;
    GtkLabel *problem;
};

G_DEFINE_FINAL_TYPE(TrOrbitPopover, tr_orbit_popover, GTK_TYPE_POPOVER)

static const TrScenario *scenario_of(TrOrbitPopover *self)
{
    return tr_document_get_scenario(tr_lab_get_document(self->lab));
}

static guint species_on(const TrScenario *scenario, guint axis)
{
    guint axes[2];
    tr_series_phase_axes(scenario, &scenario->view, &axes[0], &axes[1]);
    return axes[axis];
}

static void commit(TrOrbitPopover *self, TrScenario *edited)
{
    g_autoptr(GError) error = NULL;
    edited->view.layers.shown[TR_LAYER_ORBITS] = TRUE;
    tr_document_commit(tr_lab_get_document(self->lab), edited, &error);
    tr_label_update(self->problem, error ? error->message : NULL);
}

static gboolean set_start(gpointer data, double value, GError **error)
{
    const Cell *cell = data;
    g_autoptr(TrScenario) edited = tr_scenario_copy(scenario_of(cell->self));
    if (cell->orbit < (int)edited->view.orbits->len)
        tr_series_set_orbit_start(edited, cell->orbit, species_on(edited, cell->axis), value);
    return tr_document_commit(tr_lab_get_document(cell->self->lab), edited, error);
}

static void on_remove(Cell *cell)
{
    g_autoptr(TrScenario) edited = tr_scenario_copy(scenario_of(cell->self));
    g_array_remove_index(edited->view.orbits, (guint)cell->orbit);
    commit(cell->self, edited);
}

static void on_remove_all(TrOrbitPopover *self)
{
    g_autoptr(TrScenario) edited = tr_scenario_copy(scenario_of(self));
    g_array_set_size(edited->view.orbits, 0);
    commit(self, edited);
}

static void add_orbit(TrScenario *edited, TrPoint start)
{
    int orbit = tr_series_add_orbit(edited);
    tr_series_set_orbit_start(edited, orbit, species_on(edited, 0), start.x);
    tr_series_set_orbit_start(edited, orbit, species_on(edited, 1), start.y);
}

/* A round point on the plot's diagonal. */
static TrPoint on_diagonal(const TrFigure *figure, double share)
{
    const TrPanel *panel = &figure->panels[0];
    return (TrPoint){
        tr_number_snap(tr_axis_value(&panel->x, panel->x.from + share * panel->frame.width), 2),
        tr_number_snap(tr_axis_value(&panel->y, panel->y.from - share * panel->frame.height), 2)};
}

static void on_add(TrOrbitPopover *self)
{
    const TrFigure *figure = tr_plot_widget_get_figure(self->plot);
    g_autoptr(TrScenario) edited = tr_scenario_copy(scenario_of(self));
    if (figure)
        add_orbit(edited, on_diagonal(figure, fmod(0.6 + 0.13 * edited->view.orbits->len, 0.8) + 0.1));
    commit(self, edited);
}

/* A start that an orbit already has is not added again. */
static gboolean is_taken(const TrScenario *scenario, TrPoint start)
{
    for (int orbit = TR_MAIN_ORBIT; orbit < (int)scenario->view.orbits->len; orbit++)
        if (tr_series_orbit_start(scenario, &scenario->view, orbit, species_on(scenario, 0)) == start.x &&
            tr_series_orbit_start(scenario, &scenario->view, orbit, species_on(scenario, 1)) == start.y)
            return TRUE;
    return FALSE;
}

static double between(TrNumberEntry *from, TrNumberEntry *to, double share)
{
    return tr_number_snap(
        (1 - share) * tr_number_entry_get_typed(from) + share * tr_number_entry_get_typed(to), 10);
}

static void on_add_family(TrOrbitPopover *self)
{
    TrNumberEntry *entries[] = {self->from_x, self->from_y, self->to_x, self->to_y, self->count};
    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++)
        if (!tr_number_entry_submit(entries[i]))
            return;
    g_autoptr(TrScenario) edited = tr_scenario_copy(scenario_of(self));
    int count = (int)tr_number_entry_get_typed(self->count);
    for (int i = 0; i < count; i++) {
        TrPoint start = {between(self->from_x, self->to_x, i / (count - 1.0)),
                         between(self->from_y, self->to_y, i / (count - 1.0))};
        if (!is_taken(edited, start))
            add_orbit(edited, start);
    }
    commit(self, edited);
}

static gboolean keep_value(gpointer entry, double value, GError **error)
{
    tr_number_entry_set_value(entry, value);
    return TRUE;
}

static gboolean keep_count(gpointer entry, double value, GError **error)
{
    if (value < 2 || value > TR_MAX_ORBITS || value != floor(value))
        return tr_fail(error, _("A family has a whole number of orbits, from 2 to %d."), TR_MAX_ORBITS);
    return keep_value(entry, value, error);
}

static GtkWidget *new_label(void)
{
    return g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, NULL);
}

static void add_row(TrOrbitPopover *self)
{
    int orbit = self->n_rows++ - 1;
    g_autofree char *name =
        orbit == TR_MAIN_ORBIT ? g_strdup(_("Main")) : g_strdup_printf(_("Orbit %d"), orbit + 1);
    GtkWidget *remove = g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "has-frame", FALSE,
                                     "tooltip-text", _("Remove"), NULL);
    GtkWidget *widgets[N_COLUMNS] = {g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, NULL),
                                     NULL,
                                     NULL,
                                     new_label(),
                                     new_label(),
                                     remove};
    for (guint axis = 0; axis < 2; axis++) {
        self->cells[orbit + 1][axis] = (Cell){self, orbit, axis};
        widgets[START + axis] = g_object_new(TR_TYPE_NUMBER_ENTRY, NULL);
        tr_number_entry_connect(TR_NUMBER_ENTRY(widgets[START + axis]), set_start,
                                &self->cells[orbit + 1][axis], self->problem);
        tr_widget_name_after(widgets[START + axis], axis ? _("%s, vertical") : _("%s, horizontal"), name);
    }
    tr_widget_name_after(remove, _("Remove %s"), name);
    g_signal_connect_swapped(remove, "clicked", G_CALLBACK(on_remove), &self->cells[orbit + 1][0]);
    for (int column = 0; column < N_COLUMNS; column++)
        gtk_grid_attach(self->list, widgets[column], column, orbit + 2, 1, 1);
}

static GtkWidget *cell_at(TrOrbitPopover *self, int column, int orbit)
{
    return gtk_grid_get_child_at(self->list, column, orbit + 2);
}

static void show_invariant(TrOrbitPopover *self, int orbit)
{
    const TrAnalysis *analysis = tr_lab_get_results(self->lab)->analysis;
    const GPtrArray *orbits = tr_lab_get_results(self->lab)->orbits;
    const TrRun *run = orbit == TR_MAIN_ORBIT               ? (analysis ? analysis->run : NULL)
                       : orbits && orbit < (int)orbits->len ? orbits->pdata[orbit]
                                                            : NULL;
    gboolean known = run && analysis && analysis->invariant;
    TrDrift drift = {0};
    if (known)
        tr_invariant_measure(analysis->invariant, &run->trajectory, &drift);
    tr_label_update(GTK_LABEL(cell_at(self, INVARIANT, orbit)),
                    known ? tr_number_round(drift.value, 3).text : NULL);
    tr_label_update(GTK_LABEL(cell_at(self, DRIFT, orbit)),
                    known ? tr_number_round(drift.drift, 2).text : NULL);
}

static void show_headings(TrOrbitPopover *self, const TrScenario *scenario)
{
    const TrAnalysis *analysis = tr_lab_get_results(self->lab)->analysis;
    for (guint axis = 0; axis < 2; axis++) {
        g_autofree char *label =
            tr_text_excerpt(tr_quantity_label(tr_scenario_quantity(scenario, species_on(scenario, axis))));
        tr_label_update(GTK_LABEL(gtk_grid_get_child_at(self->list, START + (int)axis, 0)), label);
    }
    tr_label_update(GTK_LABEL(gtk_grid_get_child_at(self->list, INVARIANT, 0)),
                    analysis && analysis->invariant ? _("Invariant") : NULL);
    tr_label_update(GTK_LABEL(gtk_grid_get_child_at(self->list, DRIFT, 0)),
                    analysis && analysis->invariant ? _("Drift") : NULL);
}

/* Rows are hidden, never destroyed, because the change often comes from a signal of one of their own
 * widgets. */
static void show_orbits(TrOrbitPopover *self)
{
    const TrScenario *scenario = scenario_of(self);
    int count = (int)scenario->view.orbits->len;
    while (self->n_rows < count + 1)
        add_row(self);
    for (int orbit = TR_MAIN_ORBIT; orbit + 1 < self->n_rows; orbit++) {
        for (int column = 0; column < N_COLUMNS; column++)
            gtk_widget_set_visible(cell_at(self, column, orbit),
                                   orbit < count && (column != REMOVE || orbit != TR_MAIN_ORBIT));
        for (guint axis = 0; axis < 2 && orbit < count; axis++)
            tr_number_entry_set_value(
                TR_NUMBER_ENTRY(cell_at(self, START + (int)axis, orbit)),
                tr_series_orbit_start(scenario, &scenario->view, orbit, species_on(scenario, axis)));
        if (orbit < count)
            show_invariant(self, orbit);
    }
    show_headings(self, scenario);
    gtk_widget_set_sensitive(self->remove_all, count > 0);
}

static void update(TrOrbitPopover *self)
{
    if (gtk_widget_get_visible(GTK_WIDGET(self)))
        show_orbits(self);
}

/* The family offered leads towards a centre or a spiral, if there is one; otherwise it crosses the plot. */
static void offer_family(TrOrbitPopover *self, const TrFigure *figure)
{
    TrPoint ends[] = {on_diagonal(figure, 0.15), on_diagonal(figure, 0.85)};
    for (guint i = 0; figure->results->analysis && i < figure->results->analysis->equilibria->len; i++) {
        const TrEquilibrium *equilibrium = figure->results->analysis->equilibria->pdata[i];
        TrPoint centre = {equilibrium->state[species_on(scenario_of(self), 0)],
                          equilibrium->state[species_on(scenario_of(self), 1)]};
        if (equilibrium->feasible && !isnan(equilibrium->period) && centre.x != 0 && centre.y != 0) {
            for (int end = 0; end < 2; end++)
                ends[end] = (TrPoint){tr_number_snap((end ? 0.9 : 0.3) * centre.x, 3),
                                      tr_number_snap((end ? 0.9 : 0.3) * centre.y, 3)};
            break;
        }
    }
    tr_number_entry_set_value(self->from_x, ends[0].x);
    tr_number_entry_set_value(self->from_y, ends[0].y);
    tr_number_entry_set_value(self->to_x, ends[1].x);
    tr_number_entry_set_value(self->to_y, ends[1].y);
}

static void show(GtkWidget *widget)
{
    TrOrbitPopover *self = TR_ORBIT_POPOVER(widget);
    if (tr_plot_widget_get_figure(self->plot))
        offer_family(self, tr_plot_widget_get_figure(self->plot));
    show_orbits(self);
    GTK_WIDGET_CLASS(tr_orbit_popover_parent_class)->show(widget);
}

static void tr_orbit_popover_class_init(TrOrbitPopoverClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    widget->show = show;
    gtk_widget_class_set_template_from_resource(widget, TR_UI("orbit-popover"));
    gtk_widget_class_bind_template_child(widget, TrOrbitPopover, list);
    gtk_widget_class_bind_template_child(widget, TrOrbitPopover, remove_all);
    gtk_widget_class_bind_template_child(widget, TrOrbitPopover, from_x);
    gtk_widget_class_bind_template_child(widget, TrOrbitPopover, from_y);
    gtk_widget_class_bind_template_child(widget, TrOrbitPopover, to_x);
    gtk_widget_class_bind_template_child(widget, TrOrbitPopover, to_y);
    gtk_widget_class_bind_template_child(widget, TrOrbitPopover, count);
    gtk_widget_class_bind_template_child(widget, TrOrbitPopover, problem);
    gtk_widget_class_bind_template_callback(widget, on_add);
    gtk_widget_class_bind_template_callback(widget, on_add_family);
    gtk_widget_class_bind_template_callback(widget, on_remove_all);
}

static void tr_orbit_popover_init(TrOrbitPopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    tr_popover_add_shortcuts(self);
    TrNumberEntry *entries[] = {self->from_x, self->from_y, self->to_x, self->to_y, self->count};
    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++)
        tr_number_entry_connect(entries[i], entries[i] == self->count ? keep_count : keep_value, entries[i],
                                self->problem);
    tr_number_entry_set_value(self->count, 5);
    for (int column = START; column <= DRIFT; column++) {
        GtkWidget *heading = new_label();
        if (column < INVARIANT)
            g_object_set(heading, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
        gtk_grid_attach(self->list, heading, column, 0, 1, 1);
    }
}

GtkWidget *tr_orbit_popover_new(TrPlotWidget *plot)
{
    TrOrbitPopover *self = g_object_new(TR_TYPE_ORBIT_POPOVER, NULL);
    self->plot = plot;
    self->lab = tr_plot_widget_get_lab(plot);
    tr_connect(tr_lab_get_document(self->lab), "changed", update, self);
    tr_connect(self->lab, "analysed", update, self);
    return GTK_WIDGET(self);
}
