#pragma once

#include <glib.h>

/* Asked now and then during long work. TRUE gives it up. */
typedef struct {
    gboolean (*ask)(gpointer data);
    gpointer data;
} TrInterrupt;

static inline gboolean tr_interrupted(TrInterrupt interrupt)
{
    return interrupt.ask && interrupt.ask(interrupt.data);
}
