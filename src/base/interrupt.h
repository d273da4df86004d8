#pragma once

#include <glib.h>

/* Long work calls `ask` now and then, and gives up if it returns TRUE. */
typedef struct {
    gboolean (*ask)(gpointer data);
    gpointer data;
} TrInterrupt;

static inline gboolean tr_interrupted(TrInterrupt interrupt)
{
    return interrupt.ask && interrupt.ask(interrupt.data);
}
