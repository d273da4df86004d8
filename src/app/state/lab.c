#include "app/state/lab.h"

#include "app/state/simulation.h"

#include <math.h>

struct _TrLab {
    GObject parent;

    TrDocument *document;
    TrWorker *simulation;
    TrScenario *requested;
    guint generation;       /* counts the scenarios opened */
    guint shown_generation; /* that of the run */

    TrRun *run;
    TrRun *ghost;
    TrRange focus;
    double cursor;
};

G_DEFINE_FINAL_TYPE(TrLab, tr_lab, G_TYPE_OBJECT)

static guint renewed_signal;
static guint changed_signal;
static guint cursor_signal;

static void deliver_run(gpointer data, gpointer lab)
{
    TrLab *self = lab;
    const TrSimulationResult *result = data;
    if (result->generation != self->generation)
        return;
    g_clear_pointer(&self->run, tr_run_unref);
    self->run = tr_run_ref(result->run);
    if (self->shown_generation != self->generation) {
        self->shown_generation = self->generation;
        g_signal_emit(self, renewed_signal, 0);
    }
    g_signal_emit(self, changed_signal, 0);
}

static const TrWorkerJob simulation_job = {"simulation", tr_simulation_work, deliver_run,
                                           tr_simulation_free_request, tr_simulation_free_result};

static void request_run(TrLab *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    gboolean on_show = self->shown_generation == self->generation && self->run->finished &&
                       tr_scenario_solves_alike(self->run->scenario, scenario);
    TrSimulationRequest request = {tr_scenario_ref(scenario), self->focus, on_show, self->generation};
    g_clear_pointer(&self->requested, tr_scenario_unref);
    self->requested = tr_scenario_ref(scenario);
    tr_worker_request(self->simulation, g_memdup2(&request, sizeof request));
}

static void on_replaced(TrLab *self)
{
    self->generation++;
    self->focus = TR_RANGE_EMPTY;
    self->cursor = NAN;
    request_run(self);
}

static void on_changed(TrLab *self)
{
    gboolean is_current = self->shown_generation == self->generation;
    if (!tr_document_is_dragging(self->document))
        g_clear_pointer(&self->ghost, tr_run_unref);
    else if (!self->ghost && is_current)
        self->ghost = tr_run_ref(self->run);

    if (!tr_scenario_solves_alike(self->requested, tr_document_get_scenario(self->document)))
        request_run(self);
    else if (is_current)
        g_signal_emit(self, changed_signal, 0);
}

static void dispose(GObject *object)
{
    TrLab *self = TR_LAB(object);
    g_clear_pointer(&self->simulation, tr_worker_free);
    g_clear_pointer(&self->requested, tr_scenario_unref);
    g_clear_pointer(&self->run, tr_run_unref);
    g_clear_pointer(&self->ghost, tr_run_unref);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(tr_lab_parent_class)->dispose(object);
}

static guint add_signal(const char *name)
{
    return g_signal_new(name, TR_TYPE_LAB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void tr_lab_class_init(TrLabClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    renewed_signal = add_signal("renewed");
    changed_signal = add_signal("changed");
    cursor_signal = add_signal("cursor-moved");
}

static void tr_lab_init(TrLab *self)
{
    self->simulation = tr_worker_new(&simulation_job, self);
}

TrLab *tr_lab_new(TrDocument *document)
{
    TrLab *self = g_object_new(TR_TYPE_LAB, NULL);
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "replaced", G_CALLBACK(on_replaced), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    on_replaced(self);
    return self;
}

TrDocument *tr_lab_get_document(TrLab *self)
{
    return self->document;
}

const TrRun *tr_lab_get_run(TrLab *self)
{
    return self->run;
}

const TrRun *tr_lab_get_ghost(TrLab *self)
{
    return self->ghost;
}

void tr_lab_set_focus(TrLab *self, TrRange times)
{
    if (tr_range_equal(self->focus, times))
        return;
    self->focus = times;
    request_run(self);
}

double tr_lab_get_cursor(TrLab *self)
{
    return self->cursor;
}

void tr_lab_set_cursor(TrLab *self, double time)
{
    if (self->cursor == time || (isnan(self->cursor) && isnan(time)))
        return;
    self->cursor = time;
    g_signal_emit(self, cursor_signal, 0);
}
