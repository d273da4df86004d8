#include "app/state/worker.h"

#include "base/platform.h"

#define SHORT_JOB (30 * G_TIME_SPAN_MILLISECOND)

struct TrWorker {
    /* Constant */
    const TrWorkerJob *job;
    gpointer data;
    GThread *thread;
    GSource *result_source;

    /* Under the mutex */
    GMutex mutex;
    GCond wakeup;
    gpointer request;
    gpointer result;
    gboolean stopping;
    GCond answered;
    gint64 asked; /* when the newest request came, or 0 once it has a result */
    gint64 delay; /* from the start of the last job to its first result */

    /* The worker's thread alone */
    gint64 started;
    gboolean has_published;
};

static gpointer wait_for_request(TrWorker *worker)
{
    g_mutex_lock(&worker->mutex);
    while (!worker->request && !worker->stopping)
        g_cond_wait(&worker->wakeup, &worker->mutex);
    gpointer request = worker->stopping ? NULL : g_steal_pointer(&worker->request);
    g_mutex_unlock(&worker->mutex);
    return request;
}

static gpointer serve(gpointer data)
{
    TrWorker *worker = data;
    if (worker->job->yields)
        tr_platform_lower_thread_priority();
    for (gpointer request; (request = wait_for_request(worker)); worker->job->free_request(request)) {
        worker->started = g_get_monotonic_time();
        worker->has_published = FALSE;
        worker->job->work(worker, request);
    }
    return NULL;
}

static gboolean deliver(GSource *source, GSourceFunc unused, gpointer data)
{
    TrWorker *worker = data;
    g_source_set_ready_time(source, -1);
    g_mutex_lock(&worker->mutex);
    gpointer result = g_steal_pointer(&worker->result);
    g_mutex_unlock(&worker->mutex);
    if (result) {
        worker->job->deliver(result, worker->data);
        worker->job->free_result(result);
    }
    return G_SOURCE_CONTINUE;
}

TrWorker *tr_worker_new(const TrWorkerJob *job, gpointer data)
{
    static GSourceFuncs functions = {.dispatch = deliver};
    TrWorker *worker = g_new0(TrWorker, 1);
    worker->job = job;
    worker->data = data;
    g_mutex_init(&worker->mutex);
    g_cond_init(&worker->wakeup);
    g_cond_init(&worker->answered);
    worker->result_source = g_source_new(&functions, sizeof(GSource));
    g_source_set_callback(worker->result_source, NULL, worker, NULL);
    g_source_attach(worker->result_source, g_main_context_get_thread_default());
    worker->thread = g_thread_new(job->name, serve, worker);
    return worker;
}

void tr_worker_free(TrWorker *worker)
{
    g_mutex_lock(&worker->mutex);
    worker->stopping = TRUE;
    g_cond_signal(&worker->wakeup);
    g_mutex_unlock(&worker->mutex);
    g_thread_join(worker->thread);

    g_source_destroy(worker->result_source);
    g_source_unref(worker->result_source);
    g_clear_pointer(&worker->request, worker->job->free_request);
    g_clear_pointer(&worker->result, worker->job->free_result);
    g_mutex_clear(&worker->mutex);
    g_cond_clear(&worker->wakeup);
    g_cond_clear(&worker->answered);
    g_free(worker);
}

void tr_worker_request(TrWorker *worker, gpointer request)
{
    g_mutex_lock(&worker->mutex);
    gpointer stale = worker->request;
    worker->request = request;
    worker->asked = g_get_monotonic_time();
    g_mutex_unlock(&worker->mutex);
    g_cond_signal(&worker->wakeup);
    g_clear_pointer(&stale, worker->job->free_request);
}

void tr_worker_await(TrWorker *worker, gint64 deadline)
{
    g_mutex_lock(&worker->mutex);
    while (worker->asked && worker->asked + worker->delay < deadline)
        if (!g_cond_wait_until(&worker->answered, &worker->mutex, deadline))
            break;
    g_mutex_unlock(&worker->mutex);
    deliver(worker->result_source, NULL, worker);
}

void tr_worker_publish(TrWorker *worker, gpointer result)
{
    g_mutex_lock(&worker->mutex);
    gpointer stale = worker->result;
    worker->result = result;
    if (!worker->has_published)
        worker->delay = g_get_monotonic_time() - worker->started;
    if (!worker->request)
        worker->asked = 0;
    g_mutex_unlock(&worker->mutex);
    worker->has_published = TRUE;
    g_cond_signal(&worker->answered);
    g_source_set_ready_time(worker->result_source, 0);
    g_clear_pointer(&stale, worker->job->free_result);
}

gboolean tr_worker_should_abandon(TrWorker *worker)
{
    gboolean is_long = g_get_monotonic_time() - worker->started > SHORT_JOB;
    g_mutex_lock(&worker->mutex);
    gboolean abandon = worker->stopping || (is_long && worker->request);
    g_mutex_unlock(&worker->mutex);
    return abandon;
}

static gboolean ask(gpointer worker)
{
    return tr_worker_should_abandon(worker);
}

TrInterrupt tr_worker_interrupt(TrWorker *worker)
{
    return (TrInterrupt){ask, worker};
}
