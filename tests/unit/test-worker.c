#include "app/state/worker.h"

static GAsyncQueue *gate;

/* Doubles a number, once the gate lets it. */
static void work(TrWorker *worker, gpointer request)
{
    g_async_queue_pop(gate);
    tr_worker_publish(worker, g_memdup2(&(int){2 * *(int *)request}, sizeof(int)));
}

static void deliver(gpointer result, gpointer shown)
{
    *(int *)shown = *(int *)result;
}

static void test_await(void)
{
    static const TrWorkerJob job = {"doubler", work, deliver, g_free, g_free};
    int shown = 0;
    gate = g_async_queue_new();
    TrWorker *worker = tr_worker_new(&job, &shown);
    tr_worker_await(worker, G_MAXINT64); /* Nothing is asked, so nothing is waited for. */

    tr_worker_request(worker, g_memdup2(&(int){21}, sizeof(int)));
    tr_worker_await(worker, g_get_monotonic_time() + G_TIME_SPAN_MILLISECOND);
    g_assert_cmpint(shown, ==, 0);

    g_async_queue_push(gate, gate);
    tr_worker_await(worker, G_MAXINT64);
    g_assert_cmpint(shown, ==, 42);

    shown = 0;
    g_main_context_iteration(NULL, FALSE);
    g_assert_cmpint(shown, ==, 0);
    tr_worker_free(worker);
    g_async_queue_unref(gate);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/worker/await-delivers-once-or-gives-up", test_await);
    return g_test_run();
}
