/* A loop whose turns are shared among all the processor's cores. */

#pragma once

#include <glib.h>

typedef void (*TrParallelFunc)(guint index, gpointer data);

/* Calls `func` once for each index below `count`, beginning them in order, and returns when all are done. */
void tr_parallel_for(guint count, TrParallelFunc func, gpointer data);
