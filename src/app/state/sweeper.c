#include "app/state/sweeper.h"

#include "app/state/signal.h"
#include "app/state/worker.h"
#include "kinds/kinds.h"

struct _TrSweeper {
    GObject parent;

    TrDocument *document;
    TrWorker *worker; /* made when first needed */
    TrSweepPlan requested;
    TrSweep *sweep;
};

G_DEFINE_FINAL_TYPE(TrSweeper, tr_sweeper, G_TYPE_OBJECT)

static guint changed_signal;

/* A request has the plan, or none to call the work off. A result has the sweep. */
typedef struct {
    TrSweepPlan plan;
    TrSweep *sweep;
} Letter;

static void free_letter(gpointer data)
{
    tr_sweep_plan_clear(&((Letter *)data)->plan);
    g_clear_pointer(&((Letter *)data)->sweep, tr_sweep_unref);
    g_free(data);
}

static void publish(TrSweep *sweep, gpointer worker)
{
    tr_worker_publish(worker, g_memdup2(&(Letter){.sweep = sweep}, sizeof(Letter)));
}

static void work(TrWorker *worker, gpointer request)
{
    const TrSweepPlan *plan = &((Letter *)request)->plan;
    g_autoptr(TrModel) model = plan->scenario ? tr_model_new(plan->scenario, NULL) : NULL;
    TrSweep *sweep = model ? tr_sweep_run(plan, model, publish, tr_worker_interrupt(worker)) : NULL;
    if (sweep)
        publish(sweep, worker);
}

static gboolean same_axes(const TrSweepPlan *first, const TrSweepPlan *second)
{
    return second->scenario && tr_scenario_same(first->scenario, second->scenario, TR_ASPECT_NAMES) &&
           first->axes[0].quantity == second->axes[0].quantity &&
           first->axes[1].quantity == second->axes[1].quantity;
}

static void deliver(gpointer result, gpointer data)
{
    TrSweeper *self = data;
    Letter *letter = result;
    if (!same_axes(&letter->sweep->plan, &self->requested))
        return;
    g_clear_pointer(&self->sweep, tr_sweep_unref);
    self->sweep = g_steal_pointer(&letter->sweep);
    g_signal_emit(self, changed_signal, 0);
}

static void request(TrSweeper *self, const TrSweepPlan *plan)
{
    static const TrWorkerJob job = {"sweeper", work, deliver, free_letter, TRUE};
    tr_sweep_plan_clear(&self->requested);
    if (plan)
        self->requested = tr_sweep_plan_copy(plan);
    self->worker = self->worker ? self->worker : tr_worker_new(&job, self);
    tr_worker_request(self->worker, g_memdup2(&(Letter){plan ? tr_sweep_plan_copy(plan) : (TrSweepPlan){0}},
                                              sizeof(Letter)));
}

static void update(TrSweeper *self)
{
    if (tr_document_get_page(self->document) != TR_PAGE_SWEEP ||
        tr_document_get_plots(self->document) == TR_PLOTS_TIME) {
        if (self->requested.scenario && tr_sweeper_get_progress(self) < 1)
            request(self, NULL);
        return;
    }
    g_auto(TrSweepPlan) plan = tr_sweep_plan_for_view(tr_document_get_scenario(self->document));
    if (tr_sweep_plan_equal(&plan, &self->requested))
        return;
    if (self->sweep && !same_axes(&self->sweep->plan, &plan))
        g_clear_pointer(&self->sweep, tr_sweep_unref);
    request(self, &plan);
    g_signal_emit(self, changed_signal, 0);
}

static void dispose(GObject *object)
{
    TrSweeper *self = TR_SWEEPER(object);
    g_clear_pointer(&self->worker, tr_worker_free);
    g_clear_pointer(&self->sweep, tr_sweep_unref);
    tr_sweep_plan_clear(&self->requested);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(tr_sweeper_parent_class)->dispose(object);
}

static void tr_sweeper_class_init(TrSweeperClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    changed_signal = tr_signal_new(class, "changed");
}

static void tr_sweeper_init(TrSweeper *self)
{
}

TrSweeper *tr_sweeper_new(TrDocument *document)
{
    TrSweeper *self = g_object_new(TR_TYPE_SWEEPER, NULL);
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "turned", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    update(self);
    return self;
}

const TrSweep *tr_sweeper_get(TrSweeper *self)
{
    return self->sweep;
}

const TrSweep *tr_sweeper_get_whole(TrSweeper *self)
{
    g_auto(TrSweepPlan) plan = tr_sweep_plan_for_view(tr_document_get_scenario(self->document));
    return self->sweep && self->sweep->progress == 1 && tr_sweep_plan_equal(&self->sweep->plan, &plan)
               ? self->sweep
               : NULL;
}

double tr_sweeper_get_progress(TrSweeper *self)
{
    return self->sweep && tr_sweep_plan_equal(&self->sweep->plan, &self->requested) ? self->sweep->progress
                                                                                    : 0;
}
