/* The loop starts threads of its own. Those of a GThreadPool are shared with GTask, so they would not inherit
 * the caller's priority, and ThreadSanitizer cannot see how a pool orders its work. */

#include "base/parallel.h"

typedef struct {
    guint count;
    TrParallelFunc func;
    gpointer data;
    gint next; /* atomic */
} Loop;

static gpointer take_turns(gpointer data)
{
    Loop *loop = data;
    for (guint index = 0; (index = (guint)g_atomic_int_add(&loop->next, 1)) < loop->count;)
        loop->func(index, loop->data);
    return NULL;
}

void tr_parallel_for(guint count, TrParallelFunc func, gpointer data)
{
    Loop loop = {count, func, data};
    g_autoptr(GPtrArray) threads = g_ptr_array_new();
    while (threads->len < MIN(count, g_get_num_processors()))
        g_ptr_array_add(threads, g_thread_new("parallel", take_turns, &loop));
    for (guint i = 0; i < threads->len; i++)
        g_thread_join(threads->pdata[i]);
}
