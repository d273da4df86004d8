#include "app/state/lab.h"

#include "app/state/signal.h"
#include "app/state/simulation.h"
#include "model/schedule.h"

#include <math.h>

enum {
    STALE_MILLISECONDS = 400,
    PATIENCE_MICROSECONDS = 5000,
};

struct _TrLab {
    GObject parent;

    TrDocument *document;
    TrSweeper *sweeper;
    guint generation;       /* counts the scenarios opened, and the changes to their names */
    guint shown_generation; /* that of the run */
    TrRange focus;
    double cursor;
    double playhead;

    TrWorker *solver;
    const TrScenario *requested;
    gint64 requested_at;
    TrRun *run;
    TrRun *ghost;
    TrRun *candidate;
    TrCensus *census;
    TrCensus *ensemble;

    TrWorker *orbit_solver;
    const TrScenario *orbits_requested;
    GPtrArray *orbits;
    gboolean baseline_requested;
    TrRun *baseline;

    TrWorker *comparer;
    const TrScenario *pins_requested;
    const TrRun *compared; /* only to tell it from a newer one */
    GPtrArray *pinned;
    GStrv comparisons;

    TrWorker *analyst;
    const TrScenario *analysis_requested;
    TrProblem *values_requested; /* those in force */
    gboolean requested_brief;
    TrAnalysis *analysis;
    const TrEquilibrium *selected;
    guint stale_timeout;
};

G_DEFINE_FINAL_TYPE(TrLab, tr_lab, G_TYPE_OBJECT)

static guint renewed_signal;
static guint changed_signal;
static guint analysed_signal;
static guint cursor_signal;
static guint counted_signal;

gboolean tr_lab_is_current(TrLab *self)
{
    return self->shown_generation == self->generation;
}

static void set_analysis(TrLab *self, const TrAnalysis *analysis)
{
    g_clear_handle_id(&self->stale_timeout, g_source_remove);
    self->selected = analysis && self->selected ? tr_analysis_find_successor(analysis, self->selected) : NULL;
    g_clear_pointer(&self->analysis, tr_analysis_unref);
    self->analysis = analysis ? tr_analysis_ref(analysis) : NULL;
    g_signal_emit(self, analysed_signal, 0);
}

static void on_stale(gpointer self)
{
    TR_LAB(self)->stale_timeout = 0;
    tr_scenario_assign(&TR_LAB(self)->analysis_requested, NULL); /* An undo may bring that scenario back. */
    set_analysis(self, NULL);
}

/* An analysis a frame or two behind is better than one that blinks; one that is far behind misleads. */
static void watch_analysis(TrLab *self)
{
    if (!self->analysis ||
        tr_scenario_same(self->analysis->scenario, self->requested, TR_ASPECTS_UNPERTURBED_RUN))
        g_clear_handle_id(&self->stale_timeout, g_source_remove);
    else if (!self->stale_timeout)
        self->stale_timeout = g_timeout_add_once(STALE_MILLISECONDS, on_stale, self);
}

static void request_analysis(TrLab *self)
{
    double time = fmin(tr_lab_get_held_time(self), tr_run_reached(self->run));
    g_autoptr(TrProblem) values = tr_schedule_freeze(self->run->problem, time);
    gboolean brief = tr_document_is_dragging(self->document);
    gboolean requested =
        self->analysis_requested &&
        tr_scenario_same(self->analysis_requested, self->run->scenario, TR_ASPECTS_UNPERTURBED_RUN) &&
        tr_scenario_is_perturbed(self->analysis_requested) == tr_scenario_is_perturbed(self->run->scenario) &&
        tr_problem_same_values(self->values_requested, values);
    if (!self->run->finished || (requested && brief >= self->requested_brief))
        return;
    self->requested_brief = brief;
    tr_scenario_assign(&self->analysis_requested, self->run->scenario);
    g_clear_pointer(&self->values_requested, tr_problem_free);
    self->values_requested = g_steal_pointer(&values);
    tr_worker_request(self->analyst, tr_parcel_new((TrParcel){self->generation, .run = tr_run_ref(self->run),
                                                              .time = time, .brief = brief}));
}

/* Neither the orbits nor the baseline has the perturbations, so dragging one of those needs nothing new. */
static void request_orbits(TrLab *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    const TrScenario *before = self->orbits_requested;
    gboolean wants_baseline = scenario->view.unperturbed && tr_scenario_is_perturbed(scenario);
    if (before && tr_scenario_same(before, scenario, TR_ASPECT_ORBITS) &&
        wants_baseline == self->baseline_requested &&
        ((scenario->view.orbits->len == 0 && !wants_baseline) ||
         tr_scenario_same(before, scenario, TR_ASPECTS_UNPERTURBED_RUN)))
        return;
    self->baseline_requested = wants_baseline;
    tr_scenario_assign(&self->orbits_requested, scenario);
    tr_worker_request(
        self->orbit_solver,
        tr_parcel_new((TrParcel){self->generation, tr_scenario_ref(scenario), tr_run_ref(self->run)}));
}

static void request_pins(TrLab *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    gboolean settled = self->run->finished && !tr_document_is_dragging(self->document);
    if (self->pins_requested && tr_scenario_same(self->pins_requested, scenario, TR_ASPECT_PINS) &&
        (self->compared == self->run || !settled || scenario->view.pins->len == 0))
        return;
    tr_scenario_assign(&self->pins_requested, scenario);
    self->compared = settled ? self->run : NULL;
    tr_worker_request(self->comparer,
                      tr_parcel_new((TrParcel){
                          self->generation, tr_scenario_ref(scenario), settled ? tr_run_ref(self->run) : NULL,
                          .pinned = self->pinned ? g_ptr_array_ref(self->pinned) : NULL}));
}

static void take_pinned(TrLab *self, TrParcel *result)
{
    g_clear_pointer(&self->pinned, g_ptr_array_unref);
    g_strfreev(self->comparisons);
    self->pinned = g_steal_pointer(&result->pinned);
    self->comparisons = g_steal_pointer(&result->comparisons);
    g_signal_emit(self, analysed_signal, 0);
}

static void take_run(TrLab *self, TrRun *run)
{
    g_clear_pointer(&self->run, tr_run_unref);
    self->run = run;
    self->compared = NULL;
    if (!tr_lab_is_current(self)) {
        self->shown_generation = self->generation;
        g_signal_emit(self, renewed_signal, 0);
        g_signal_emit(self, cursor_signal, 0);
    }
    request_analysis(self);
    request_orbits(self);
    request_pins(self);
    g_signal_emit(self, changed_signal, 0);
}

static void deliver(gpointer data, gpointer lab)
{
    TrLab *self = lab;
    TrParcel *result = data;
    if (result->generation != self->generation)
        return;
    if (result->run) {
        take_run(self, g_steal_pointer(&result->run));
    } else if (result->pinned) {
        take_pinned(self, result);
    } else if (result->analysis) {
        set_analysis(self, result->analysis);
        watch_analysis(self);
    } else {
        g_clear_pointer(&self->orbits, g_ptr_array_unref);
        g_clear_pointer(&self->baseline, tr_run_unref);
        self->orbits = g_steal_pointer(&result->orbits);
        self->baseline = g_steal_pointer(&result->baseline);
        g_signal_emit(self, analysed_signal, 0);
    }
}

static void request_run(TrLab *self)
{
    const TrScenario *scenario = tr_document_get_scenario(self->document);
    gboolean on_show = tr_lab_is_current(self) && self->run->finished &&
                       tr_scenario_same(self->run->scenario, scenario, TR_ASPECTS_RUN);
    tr_scenario_assign(&self->requested, scenario);
    self->requested_at = g_get_monotonic_time();
    tr_worker_request(self->solver, tr_parcel_new((TrParcel){self->generation, tr_scenario_ref(scenario),
                                                             .focus = self->focus, .whole_only = on_show}));
}

void tr_lab_catch_up(TrLab *self)
{
    if (!self->solver)
        return;
    tr_worker_await(self->solver, self->requested_at + PATIENCE_MICROSECONDS);
    tr_worker_await(self->orbit_solver, self->requested_at + PATIENCE_MICROSECONDS);
}

/* Drops whatever holds an index into the scenario. */
static void renew(TrLab *self)
{
    self->generation++;
    self->focus = TR_RANGE_EMPTY;
    g_clear_pointer(&self->ghost, tr_run_unref);
    tr_scenario_assign(&self->pins_requested, NULL);
    g_clear_pointer(&self->baseline, tr_run_unref);
    g_clear_pointer(&self->orbits, g_ptr_array_unref);
    tr_scenario_assign(&self->orbits_requested, NULL);
    tr_scenario_assign(&self->analysis_requested, NULL);
    set_analysis(self, NULL);
    request_run(self);
}

static void on_replaced(TrLab *self)
{
    self->cursor = self->playhead = NAN;
    g_clear_pointer(&self->pinned, g_ptr_array_unref);
    g_clear_pointer(&self->comparisons, g_strfreev);
    renew(self);
}

static void on_revised(TrLab *self)
{
    if (!tr_scenario_same(self->requested, tr_document_get_scenario(self->document), TR_ASPECT_NAMES))
        renew(self);
}

static void on_changed(TrLab *self)
{
    gboolean needs_run =
        !tr_scenario_same(self->requested, tr_document_get_scenario(self->document), TR_ASPECTS_RUN);
    if (!tr_document_is_dragging(self->document))
        g_clear_pointer(&self->ghost, tr_run_unref);
    else if (!self->ghost && tr_lab_is_current(self))
        self->ghost = tr_run_ref(self->run);

    if (needs_run)
        request_run(self);
    if (!tr_lab_is_current(self))
        return;
    request_orbits(self);
    watch_analysis(self);
    if (!needs_run) {
        request_pins(self);
        request_analysis(self);
        g_signal_emit(self, changed_signal, 0);
    }
}

static void dispose(GObject *object)
{
    TrLab *self = TR_LAB(object);
    g_clear_pointer(&self->solver, tr_worker_free);
    g_clear_pointer(&self->orbit_solver, tr_worker_free);
    g_clear_pointer(&self->analyst, tr_worker_free);
    g_clear_pointer(&self->comparer, tr_worker_free);
    g_clear_pointer(&self->candidate, tr_run_unref);
    tr_census_assign(&self->census, NULL);
    tr_census_assign(&self->ensemble, NULL);
    g_clear_pointer(&self->pinned, g_ptr_array_unref);
    g_clear_pointer(&self->comparisons, g_strfreev);
    tr_scenario_assign(&self->pins_requested, NULL);
    g_clear_handle_id(&self->stale_timeout, g_source_remove);
    tr_scenario_assign(&self->requested, NULL);
    tr_scenario_assign(&self->orbits_requested, NULL);
    tr_scenario_assign(&self->analysis_requested, NULL);
    g_clear_pointer(&self->run, tr_run_unref);
    g_clear_pointer(&self->ghost, tr_run_unref);
    g_clear_pointer(&self->baseline, tr_run_unref);
    g_clear_pointer(&self->values_requested, tr_problem_free);
    g_clear_pointer(&self->orbits, g_ptr_array_unref);
    g_clear_pointer(&self->analysis, tr_analysis_unref);
    g_clear_object(&self->sweeper);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(tr_lab_parent_class)->dispose(object);
}

static void tr_lab_class_init(TrLabClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    renewed_signal = tr_signal_new(class, "renewed");
    changed_signal = tr_signal_new(class, "changed");
    analysed_signal = tr_signal_new(class, "analysed");
    cursor_signal = tr_signal_new(class, "cursor-moved");
    counted_signal = tr_signal_new(class, "counted");
}

static void tr_lab_init(TrLab *self)
{
    static const TrWorkerJob jobs[] = {{"simulation", tr_simulation_solve, deliver, tr_parcel_free},
                                       {"orbits", tr_simulation_solve_orbits, deliver, tr_parcel_free},
                                       {"analysis", tr_simulation_analyse, deliver, tr_parcel_free, TRUE},
                                       {"comparison", tr_simulation_compare, deliver, tr_parcel_free, TRUE}};
    self->solver = tr_worker_new(&jobs[0], self);
    self->orbit_solver = tr_worker_new(&jobs[1], self);
    self->analyst = tr_worker_new(&jobs[2], self);
    self->comparer = tr_worker_new(&jobs[3], self);
}

TrLab *tr_lab_new(TrDocument *document)
{
    TrLab *self = g_object_new(TR_TYPE_LAB, NULL);
    self->document = g_object_ref(document);
    self->sweeper = tr_sweeper_new(document);
    g_signal_connect_object(document, "replaced", G_CALLBACK(on_replaced), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "revised", G_CALLBACK(on_revised), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    on_replaced(self);
    return self;
}

TrDocument *tr_lab_get_document(TrLab *self)
{
    return self->document;
}

TrSweeper *tr_lab_get_sweeper(TrLab *self)
{
    return self->sweeper;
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

/* Until the lab is current, listeners may hold indices into the scenario before. Its first run tells them. */
static void note_time_moved(TrLab *self)
{
    if (!tr_lab_is_current(self))
        return;
    if (tr_scenario_is_perturbed(self->run->scenario))
        request_analysis(self);
    g_signal_emit(self, cursor_signal, 0);
}

void tr_lab_set_cursor(TrLab *self, double time)
{
    if (self->cursor == time || (isnan(self->cursor) && isnan(time)))
        return;
    self->cursor = time;
    note_time_moved(self);
}

double tr_lab_get_playhead(TrLab *self)
{
    const TrTimeSpan *span = &tr_document_get_scenario(self->document)->time;
    return self->playhead < span->end ? fmax(self->playhead, span->start) : NAN;
}

void tr_lab_set_playhead(TrLab *self, double time)
{
    self->playhead = time < tr_document_get_scenario(self->document)->time.end ? time : NAN;
    note_time_moved(self);
}

double tr_lab_get_held_time(TrLab *self)
{
    double playhead = tr_lab_get_playhead(self);
    gboolean hidden = self->cursor > playhead && tr_document_get_scenario(self->document)->view.hide_future;
    return isnan(self->cursor) || hidden ? playhead : self->cursor;
}

const TrRun *tr_lab_get_baseline(TrLab *self)
{
    return self->baseline;
}

const GPtrArray *tr_lab_get_orbits(TrLab *self)
{
    return self->orbits;
}

const GPtrArray *tr_lab_get_pinned(TrLab *self)
{
    return self->pinned;
}

const TrRun *tr_lab_get_candidate(TrLab *self)
{
    return self->candidate;
}

void tr_lab_set_candidate(TrLab *self, const TrRun *run)
{
    g_clear_pointer(&self->candidate, tr_run_unref);
    self->candidate = run ? tr_run_ref(run) : NULL;
    g_signal_emit(self, analysed_signal, 0);
}

const TrCensus *tr_lab_get_census(TrLab *self)
{
    return self->census;
}

const TrCensus *tr_lab_get_ensemble(TrLab *self)
{
    return self->ensemble;
}

void tr_lab_set_counts(TrLab *self, const TrCensus *census, const TrCensus *ensemble)
{
    tr_census_assign(&self->census, census);
    tr_census_assign(&self->ensemble, ensemble);
    g_signal_emit(self, counted_signal, 0);
}

const char *tr_lab_get_comparison(TrLab *self, guint pin)
{
    return self->comparisons && pin < g_strv_length(self->comparisons) ? self->comparisons[pin] : NULL;
}

const TrAnalysis *tr_lab_get_analysis(TrLab *self)
{
    return self->analysis;
}

const TrEquilibrium *tr_lab_get_selected(TrLab *self)
{
    return self->selected;
}

void tr_lab_select(TrLab *self, const TrEquilibrium *equilibrium)
{
    self->selected = equilibrium;
    g_signal_emit(self, analysed_signal, 0);
}
