#include "app/data/two-point-window.h"

#include "app/data/counts-grid.h"
#include "app/data/free-list.h"
#include "app/widgets/common.h"
#include "app/widgets/number-entry.h"
#include "base/error.h"
#include "fit/pairs.h"
#include "model/counts.h"
#include "plot/text/working.h"

#include <glib/gi18n.h>

struct _TrTwoPointWindow {
    AdwWindow parent;

    TrFitter *fitter;
    TrLab *lab;
    TrDocument *document;

    double playhead; /* as last seen */

    TrFreeList *free;
    GtkLabel *source;
    TrCountsGrid *grid;
    TrNumberEntry *time;
    TrNumberEntry *gap;
    GtkLabel *problem;
    GtkBox *working;
    GtkWidget *apply;
};

G_DEFINE_FINAL_TYPE(TrTwoPointWindow, tr_two_point_window, ADW_TYPE_WINDOW)

static void add_text(TrTwoPointWindow *self, const char *text, gboolean is_problem)
{
    if (text && *text)
        gtk_box_append(self->working,
                       g_object_new(GTK_TYPE_LABEL, "label", text, "use-markup", !is_problem, "xalign", 0.0,
                                    "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-chars", 30,
                                    "max-width-chars", 30, "css-classes",
                                    (const char *[]){is_problem ? "error" : "system", NULL}, NULL));
}

static void update(TrTwoPointWindow *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || tr_document_is_dragging(self->document))
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) systems = tr_two_point_work(scenario, &error);
    gboolean solved = systems != NULL;
    for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(self->working)));)
        gtk_box_remove(self->working, old);
    add_text(self, error ? error->message : NULL, TRUE);
    for (guint i = 0; systems && i < systems->len; i++) {
        const TrSlopeSystem *system = &g_array_index(systems, TrSlopeSystem, i);
        g_autofree char *markup = tr_working_markup(scenario, system);
        add_text(self, markup, FALSE);
        add_text(self, system->problem, TRUE);
        solved &= !system->problem;
    }
    gtk_widget_set_sensitive(self->apply, solved);
    tr_label_update(self->source,
                    scenario->pairs.cells ? _("Each two rows are a pair.")
                    : scenario->observations.cells
                        ? _("The closest observations are the pairs, until you type or pick your own.")
                        : _("Type two rows for each pair, or pick pairs from the curve."));
}

static void on_apply(TrTwoPointWindow *self)
{
    g_autoptr(TrScenario) edited = tr_document_edit(self->document);
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) systems = tr_two_point_work(edited, &error);
    g_autoptr(TrEstimate) estimate = systems ? tr_two_point_estimate(edited, systems, &error) : NULL;
    if (estimate) {
        tr_estimate_apply(estimate, edited);
        tr_document_commit(self->document, edited, &error);
    }
    tr_label_update(self->problem, error ? error->message : NULL);
    if (!error)
        gtk_window_close(GTK_WINDOW(self));
}

static void add_pair(TrTwoPointWindow *self, const TrSlopePair *pair, const char *problem)
{
    g_autoptr(TrScenario) edited = tr_document_edit(self->document);
    problem = tr_counts_n_rows(&edited->pairs) % 2 ? _("Finish the last pair first.") : problem;
    tr_label_update(self->problem, problem);
    if (problem)
        return;
    tr_pairs_add(edited, pair);
    tr_document_apply(self->document, edited);
}

static void on_from_data(TrTwoPointWindow *self)
{
    TrSlopePair pair;
    gboolean found = tr_pairs_pick_observed(tr_document_get_scenario(self->document),
                                            tr_number_entry_get_typed(self->time), &pair);
    add_pair(self, &pair, found ? NULL : _("There are no two observations with a count of every species."));
}

typedef struct {
    TrRun *run;
    double time;
    double gap;
    TrSlopePair pair;
} PairRequest;

static void free_request(gpointer request)
{
    tr_run_unref(((PairRequest *)request)->run);
    g_free(request);
}

static void pick_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    PairRequest *request = data;
    g_task_return_boolean(task,
                          tr_pairs_pick_solved(request->run, request->time, request->gap, &request->pair));
}

static void on_picked(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(TrTwoPointWindow) self = data;
    const PairRequest *request = g_task_get_task_data(G_TASK(result));
    gboolean found = g_task_propagate_boolean(G_TASK(result), NULL);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) &&
        tr_scenario_same(request->run->scenario, tr_document_get_scenario(self->document), TR_ASPECT_NAMES))
        add_pair(self, &request->pair, found ? NULL : _("The run does not cover that pair."));
}

static void on_from_curve(TrTwoPointWindow *self)
{
    if (!tr_lab_is_current(self->lab))
        return;
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_picked, g_object_ref(self));
    PairRequest request = {tr_run_ref(tr_lab_get_results(self->lab)->run),
                           tr_number_entry_get_typed(self->time), tr_number_entry_get_typed(self->gap)};
    g_task_set_task_data(task, g_memdup2(&request, sizeof request), free_request);
    g_task_run_in_thread(task, pick_in_thread);
}

static gboolean keep_time(gpointer entry, double value, GError **error)
{
    tr_number_entry_set_value(entry, value);
    return TRUE;
}

static gboolean keep_gap(gpointer entry, double value, GError **error)
{
    return value > 0 ? keep_time(entry, value, error) : tr_fail(error, _("The gap must be greater than 0."));
}

/* Only a move of the playhead counts, and not the pointer's passing over a plot. */
static void follow_playhead(TrTwoPointWindow *self)
{
    double playhead = tr_lab_get_playhead(self->lab);
    gboolean has_moved = !isnan(playhead) && playhead != self->playhead;
    self->playhead = playhead;
    if (has_moved)
        tr_number_entry_set_value(self->time, tr_number_snap(playhead, 8));
}

static void on_replaced(TrTwoPointWindow *self)
{
    const TrTimeSpan *span = &tr_document_get_scenario(self->document)->time;
    tr_number_entry_set_value(self->time, span->start);
    tr_number_entry_set_value(self->gap,
                              tr_number_snap(pow(10, floor(log10(span->end - span->start)) - 4), 1));
}

static void finalize(GObject *object)
{
    g_object_unref(TR_TWO_POINT_WINDOW(object)->fitter);
    G_OBJECT_CLASS(tr_two_point_window_parent_class)->finalize(object);
}

static void tr_two_point_window_class_init(TrTwoPointWindowClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget, TR_UI("two-point-window"));
    gtk_widget_class_bind_template_child(widget, TrTwoPointWindow, free);
    gtk_widget_class_bind_template_child(widget, TrTwoPointWindow, source);
    gtk_widget_class_bind_template_child(widget, TrTwoPointWindow, grid);
    gtk_widget_class_bind_template_child(widget, TrTwoPointWindow, time);
    gtk_widget_class_bind_template_child(widget, TrTwoPointWindow, gap);
    gtk_widget_class_bind_template_child(widget, TrTwoPointWindow, problem);
    gtk_widget_class_bind_template_child(widget, TrTwoPointWindow, working);
    gtk_widget_class_bind_template_child(widget, TrTwoPointWindow, apply);
    gtk_widget_class_bind_template_callback(widget, on_apply);
    gtk_widget_class_bind_template_callback(widget, on_from_curve);
    gtk_widget_class_bind_template_callback(widget, on_from_data);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void tr_two_point_window_init(TrTwoPointWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    tr_popover_add_shortcuts(self);
    tr_number_entry_connect(self->time, keep_time, self->time, self->problem);
    tr_number_entry_connect(self->gap, keep_gap, self->gap, self->problem);
}

static TrTwoPointWindow *create(GtkWindow *parent, TrFitter *fitter)
{
    TrTwoPointWindow *self = g_object_new(TR_TYPE_TWO_POINT_WINDOW, "transient-for", parent, NULL);
    tr_window_accompany(self, parent);
    self->fitter = g_object_ref(fitter);
    self->lab = tr_fitter_get_lab(fitter);
    self->document = tr_lab_get_document(self->lab);
    tr_free_list_bind(self->free, fitter, TRUE);
    tr_counts_grid_bind(self->grid, self->document, TRUE);
    tr_connect(self->document, "replaced", on_replaced, self);
    tr_connect(self->document, "changed", update, self);
    tr_connect(self->lab, "cursor-moved", follow_playhead, self);
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
    self->playhead = NAN;
    on_replaced(self);
    follow_playhead(self);
    return self;
}

void tr_two_point_window_show(GtkWindow *parent, TrFitter *fitter)
{
    GtkWindow *window = tr_window_find_child(parent, TR_TYPE_TWO_POINT_WINDOW);
    gtk_window_present(window ? window : GTK_WINDOW(create(parent, fitter)));
}
