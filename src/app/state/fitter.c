#include "app/state/fitter.h"

#include "app/state/signal.h"
#include "fit/least-squares.h"

#include <math.h>

enum {
    POLL_MILLISECONDS = 80,
};

typedef struct {
    TrFitter *fitter; /* used only by the main thread; NULL once the job is cancelled */
    const TrScenario *scenario;
    GCancellable *cancellable;

    GMutex lock; /* guards the fields below */
    double share;
    double least; /* the sum of squares of the best run so far */
    TrRun *best;  /* that run, until it is shown */
} Job;

struct _TrFitter {
    GObject parent;

    TrLab *lab;
    Job *job;
    guint poll;
    double share;

    TrEstimate *estimate;
    const TrScenario *applied;
    char *problem;
};

G_DEFINE_FINAL_TYPE(TrFitter, tr_fitter, G_TYPE_OBJECT)

static guint changed_signal;
static guint finished_signal;

static const TrScenario *scenario_of(TrFitter *self)
{
    return tr_document_get_scenario(tr_lab_get_document(self->lab));
}

/* Whether both scenarios pose the same fit. Their free values may differ. */
static gboolean same_fit(const TrScenario *first, const TrScenario *second)
{
    gboolean same = tr_scenario_same(first, second, TR_ASPECTS_FIT);
    for (guint i = 0; same && i < tr_scenario_n_quantities(first); i++) {
        const TrQuantity *quantity = tr_scenario_quantity(first, i);
        same = !quantity->is_held || quantity->value == tr_scenario_quantity(second, i)->value;
    }
    return same;
}

static void free_job(gpointer data)
{
    Job *job = data;
    tr_scenario_unref(job->scenario);
    g_object_unref(job->cancellable);
    g_clear_pointer(&job->best, tr_run_unref);
    g_mutex_clear(&job->lock);
    g_free(job);
}

static gboolean is_cancelled(gpointer job)
{
    return g_cancellable_is_cancelled(((Job *)job)->cancellable);
}

static void on_progress(gpointer data, TrFitProgress progress)
{
    Job *job = data;
    g_autoptr(TrRun) run =
        progress.best ? tr_run_solve_until(job->scenario, progress.best, (TrInterrupt){is_cancelled, job})
                      : NULL;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    job->share = fmax(job->share, progress.share);
    if (run && progress.sum < job->least) {
        g_clear_pointer(&job->best, tr_run_unref);
        job->best = g_steal_pointer(&run);
        job->least = progress.sum;
    }
}

static void fit_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    GError *error = NULL;
    TrEstimate *estimate =
        tr_least_squares(job->scenario, (TrFitWatch){{is_cancelled, job}, on_progress, job}, &error);
    if (error)
        g_task_return_error(task, error);
    else
        g_task_return_pointer(task, estimate, estimate ? (GDestroyNotify)tr_estimate_free : NULL);
}

static gboolean poll_job(gpointer data)
{
    TrFitter *self = data;
    g_mutex_lock(&self->job->lock);
    g_autoptr(TrRun) best = g_steal_pointer(&self->job->best);
    self->share = self->job->share;
    g_mutex_unlock(&self->job->lock);
    if (best)
        tr_lab_set_candidate(self->lab, best);
    g_signal_emit(self, changed_signal, 0);
    return G_SOURCE_CONTINUE;
}

static void detach_job(TrFitter *self)
{
    self->job->fitter = NULL;
    g_cancellable_cancel(g_steal_pointer(&self->job)->cancellable);
    g_clear_handle_id(&self->poll, g_source_remove);
}

void tr_fitter_cancel(TrFitter *self)
{
    if (!self->job)
        return;
    detach_job(self);
    tr_lab_set_candidate(self->lab, NULL);
    g_signal_emit(self, changed_signal, 0);
}

static void on_done(GObject *source, GAsyncResult *result, gpointer job)
{
    TrFitter *self = ((Job *)job)->fitter;
    if (!self)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(TrScenario) edited = tr_scenario_copy(scenario_of(self));
    TrEstimate *estimate = g_task_propagate_pointer(G_TASK(result), &error);
    tr_fitter_cancel(self);
    if (estimate) {
        tr_estimate_apply(estimate, edited);
        tr_document_commit(tr_lab_get_document(self->lab), edited, &error);
    }
    g_clear_pointer(&self->estimate, tr_estimate_free);
    self->estimate = estimate;
    tr_scenario_assign(&self->applied, edited);
    g_free(self->problem);
    self->problem = error ? g_strdup(error->message) : NULL;
    g_signal_emit(self, changed_signal, 0);
    g_signal_emit(self, finished_signal, 0);
}

void tr_fitter_start(TrFitter *self)
{
    if (self->job)
        return;
    self->job =
        g_memdup2(&(Job){self, tr_scenario_ref(scenario_of(self)), g_cancellable_new(), .least = INFINITY},
                  sizeof(Job));
    g_mutex_init(&self->job->lock);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_done, self->job);
    g_task_set_task_data(task, self->job, free_job);
    g_task_run_in_thread(task, fit_in_thread);
    self->share = 0;
    self->poll = g_timeout_add(POLL_MILLISECONDS, poll_job, self);
    g_signal_emit(self, changed_signal, 0);
}

static void on_edited(TrFitter *self)
{
    g_clear_pointer(&self->problem, g_free);
    if (self->job && !same_fit(self->job->scenario, scenario_of(self)))
        tr_fitter_cancel(self);
}

double tr_fitter_get_progress(TrFitter *self)
{
    return self->job ? self->share : NAN;
}

const TrEstimate *tr_fitter_get_estimate(TrFitter *self)
{
    return self->estimate && same_fit(self->applied, scenario_of(self)) &&
                   tr_scenario_same(self->applied, scenario_of(self), TR_ASPECT_VALUES)
               ? self->estimate
               : NULL;
}

const char *tr_fitter_get_problem(TrFitter *self)
{
    return self->problem;
}

TrLab *tr_fitter_get_lab(TrFitter *self)
{
    return self->lab;
}

static void finalize(GObject *object)
{
    TrFitter *self = TR_FITTER(object);
    if (self->job)
        detach_job(self);
    g_clear_pointer(&self->estimate, tr_estimate_free);
    tr_scenario_assign(&self->applied, NULL);
    g_free(self->problem);
    g_object_unref(self->lab);
    G_OBJECT_CLASS(tr_fitter_parent_class)->finalize(object);
}

static void tr_fitter_class_init(TrFitterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = tr_signal_new(class, "changed");
    finished_signal = tr_signal_new(class, "finished");
}

static void tr_fitter_init(TrFitter *self)
{
}

TrFitter *tr_fitter_new(TrLab *lab)
{
    TrFitter *self = g_object_new(TR_TYPE_FITTER, NULL);
    self->lab = g_object_ref(lab);
    tr_connect(tr_lab_get_document(lab), "changed", on_edited, self);
    return self;
}
