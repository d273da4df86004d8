#include "sweep/sweep.h"

#include "sweep/cells.h"
#include "sweep/seeds.h"

/* How often the interrupt is asked. */
#define INTERRUPT_INTERVAL (10 * G_TIME_SPAN_MILLISECOND)
/* The longest wait between showing one partial result and the next. */
#define SHOW_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)
/* After this long a partial result is shown even if it has gaps. */
#define FIRST_SHOW_DEADLINE (400 * G_TIME_SPAN_MILLISECOND)

enum {
    COARSEST = 16, /* the spacing of the first grid that is run, in cells; a power of two */
    MOST_THREADS = 64,
};

typedef struct {
    /* Constant while the threads run */
    TrCellWork work;
    TrDynamics *dynamics; /* the tracing thread's alone */
    GArray *order;        /* of the cells */
    guint n_coarsest;

    /* Atomic */
    int next;
    int stopping;

    /* Under the mutex */
    GMutex mutex;
    GCond finished;
    TrSweep so_far;
    guint n_done;
    guint n_coarsest_done;
    guint n_threads;
} SweepJob;

/* The spacing of the coarsest grid that has this cell. */
static guint spacing_of(guint cell, guint side)
{
    guint bits = cell % side | cell / side | COARSEST;
    return bits & -bits;
}

static void order_cells(SweepJob *self, const TrSweepPlan *plan)
{
    for (guint spacing = COARSEST; spacing > 0; spacing /= 2) {
        for (guint cell = 0; cell < tr_sweep_plan_count_cells(plan); cell++)
            if (spacing_of(cell, plan->n_samples) == spacing)
                g_array_append_val(self->order, cell);
        self->n_coarsest = spacing == COARSEST ? self->order->len : self->n_coarsest;
    }
}

static int take_next_cell(gpointer data)
{
    SweepJob *self = data;
    guint index = (guint)g_atomic_int_add(&self->next, 1);
    return index < self->order->len ? (int)g_array_index(self->order, guint, index) : -1;
}

static void store_result(gpointer data, guint cell, TrVerdict verdict, GArray *extremes)
{
    SweepJob *self = data;
    g_mutex_lock(&self->mutex);
    self->so_far.verdicts[cell] = verdict;
    if (self->so_far.extremes)
        self->so_far.extremes[cell] = extremes;
    self->n_done++;
    self->n_coarsest_done += spacing_of(cell, self->so_far.plan.n_samples) == COARSEST;
    g_mutex_unlock(&self->mutex);
}

static gboolean is_stopping(gpointer self)
{
    return g_atomic_int_get(&((SweepJob *)self)->stopping);
}

static gpointer run_cells(gpointer data)
{
    SweepJob *self = data;
    tr_cells_run(&self->work);
    g_mutex_lock(&self->mutex);
    self->n_threads--;
    g_cond_signal(&self->finished);
    g_mutex_unlock(&self->mutex);
    return NULL;
}

static gpointer trace_then_run_cells(gpointer data)
{
    SweepJob *self = data;
    TrBranches *branches = tr_branches_find(self->dynamics, &self->work.plan->axes[0], self->work.interrupt);
    g_mutex_lock(&self->mutex);
    self->so_far.branches = branches;
    g_mutex_unlock(&self->mutex);
    return run_cells(self);
}

static void fill_gaps(TrSweep *sweep)
{
    guint side = sweep->plan.n_samples;
    for (guint cell = 0; cell < side * side; cell++) {
        guint coarser = ~(2 * spacing_of(cell, side) - 1);
        if (!sweep->verdicts[cell].ending && spacing_of(cell, side) < COARSEST)
            sweep->verdicts[cell] = sweep->verdicts[(cell / side & coarser) * side + (cell % side & coarser)];
    }
}

static TrSweep *copy_so_far(SweepJob *self)
{
    guint count = self->order->len;
    g_mutex_lock(&self->mutex);
    TrSweep *sweep = g_atomic_rc_box_dup(sizeof(TrSweep), &self->so_far);
    sweep->plan = tr_sweep_plan_copy(&sweep->plan);
    sweep->progress = (double)self->n_done / (count + self->n_threads);
    sweep->verdicts = g_memdup2(sweep->verdicts, count * sizeof(TrVerdict));
    sweep->extremes = sweep->extremes ? g_memdup2(sweep->extremes, count * sizeof(gpointer)) : NULL;
    for (guint cell = 0; sweep->extremes && cell < count; cell++)
        if (sweep->extremes[cell])
            g_array_ref(sweep->extremes[cell]);
    sweep->branches = sweep->branches ? tr_branches_ref(sweep->branches) : NULL;
    g_mutex_unlock(&self->mutex);
    if (sweep->plan.n_axes == 2)
        fill_gaps(sweep);
    return sweep;
}

/* FALSE if it is interrupted. */
static gboolean wait_and_show(SweepJob *self, TrSweepFunc show, TrInterrupt interrupt)
{
    gint64 began = g_get_monotonic_time();
    for (gint64 due = began;;) {
        g_mutex_lock(&self->mutex);
        if (self->n_threads > 0)
            g_cond_wait_until(&self->finished, &self->mutex, g_get_monotonic_time() + INTERRUPT_INTERVAL);
        gboolean is_whole = self->n_threads == 0;
        gboolean has_overview =
            self->so_far.extremes ? self->so_far.branches != NULL : self->n_coarsest_done == self->n_coarsest;
        g_mutex_unlock(&self->mutex);
        gint64 now = g_get_monotonic_time();
        if (show && !is_whole && now >= due && (has_overview || now - began > FIRST_SHOW_DEADLINE)) {
            show(copy_so_far(self), interrupt.data);
            due = now + MIN(SHOW_INTERVAL, now - began);
        }
        if (is_whole || tr_interrupted(interrupt))
            return is_whole;
    }
}

static void clear(gpointer data)
{
    TrSweep *sweep = data;
    for (guint cell = 0; sweep->extremes && cell < sweep->plan.n_samples; cell++)
        g_clear_pointer(&sweep->extremes[cell], g_array_unref);
    g_free(sweep->extremes);
    g_free(sweep->verdicts);
    g_clear_pointer(&sweep->branches, tr_branches_unref);
    tr_sweep_plan_clear(&sweep->plan);
}

static TrSweep *run_job(const TrSweepPlan *plan, TrDynamics *dynamics, const TrStarts *starts,
                        TrSweepFunc show, TrInterrupt interrupt)
{
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
    GThread *threads[MOST_THREADS];
    guint n_threads = MIN(g_get_num_processors(), MOST_THREADS);
    SweepJob self = {{plan, dynamics->run, starts, {is_stopping, &self}, take_next_cell, store_result, &self},
                     dynamics,
                     order,
                     .n_threads = n_threads};
    self.so_far = (TrSweep){tr_sweep_plan_copy(plan), 0, g_new0(TrVerdict, tr_sweep_plan_count_cells(plan)),
                            plan->n_axes == 1 ? g_new0(GArray *, plan->n_samples) : NULL};
    order_cells(&self, plan);
    g_mutex_init(&self.mutex);
    g_cond_init(&self.finished);
    for (guint i = 0; i < n_threads; i++)
        threads[i] =
            g_thread_new("sweep", i == 0 && plan->n_axes == 1 ? trace_then_run_cells : run_cells, &self);
    gboolean is_whole = wait_and_show(&self, show, interrupt);
    g_atomic_int_set(&self.stopping, TRUE);
    for (guint i = 0; i < n_threads; i++)
        g_thread_join(threads[i]);
    TrSweep *sweep = is_whole ? copy_so_far(&self) : NULL;
    clear(&self.so_far);
    g_mutex_clear(&self.mutex);
    g_cond_clear(&self.finished);
    return sweep;
}

TrSweep *tr_sweep_run(const TrSweepPlan *plan, const TrModel *model, TrSweepFunc show, TrInterrupt interrupt)
{
    g_autoptr(TrProblem) problem = tr_sweep_plan_pose(plan, model);
    g_autoptr(TrRun) run = tr_run_solve_until(plan->scenario, problem, interrupt);
    g_auto(TrDynamics) dynamics = {0};
    g_auto(TrStarts) starts = {0};
    if (!run->finished)
        return NULL;
    tr_dynamics_init(&dynamics, run);
    tr_starts_init(&starts, plan, &dynamics, interrupt);
    return run_job(plan, &dynamics, &starts, show, interrupt);
}

TrSweep *tr_sweep_ref(const TrSweep *sweep)
{
    return g_atomic_rc_box_acquire((TrSweep *)sweep);
}

void tr_sweep_unref(TrSweep *sweep)
{
    g_atomic_rc_box_release_full(sweep, clear);
}

guint tr_sweep_find_verdict(const GArray *verdicts, TrVerdict verdict)
{
    guint index = 0;
    while (index < verdicts->len && !tr_verdict_equal(g_array_index(verdicts, TrVerdict, index), verdict))
        index++;
    return index;
}

/* The most survivors first. */
static int compare(gconstpointer first, gconstpointer second)
{
    const TrVerdict *a = first;
    const TrVerdict *b = second;
    guint members[TR_MAX_SPECIES];
    int order = (int)tr_species_list(b->survivors, members) - (int)tr_species_list(a->survivors, members);
    order = order ? order : (a->survivors > b->survivors) - (a->survivors < b->survivors);
    return order ? order : (int)a->ending - (int)b->ending;
}

GArray *tr_sweep_list_verdicts(const TrSweep *sweep)
{
    GArray *verdicts = g_array_new(FALSE, FALSE, sizeof(TrVerdict));
    for (guint cell = 0; cell < tr_sweep_plan_count_cells(&sweep->plan); cell++) {
        TrVerdict verdict = sweep->verdicts[cell];
        if (verdict.ending && (cell == 0 || !tr_verdict_equal(verdict, sweep->verdicts[cell - 1])) &&
            tr_sweep_find_verdict(verdicts, verdict) == verdicts->len)
            g_array_append_val(verdicts, verdict);
    }
    g_array_sort(verdicts, compare);
    return verdicts;
}
