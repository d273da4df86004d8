#pragma once

#include <glib-object.h>

/* Gives a class a signal without arguments. */
static inline guint tr_signal_new(gpointer class, const char *name)
{
    return g_signal_new(name, G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                        0);
}

/* Connects `handler(self, …)` to a signal of `source` for as long as `self` lives. */
#define tr_connect(source, signal, handler, self)                                                            \
    g_signal_connect_object((source), (signal), G_CALLBACK(handler), (self), G_CONNECT_SWAPPED)
