/* Foreseen contacts, in a binary heap whose first is the earliest. */
#pragma once

#include <glib.h>

typedef struct {
    double time;
    guint32 first; /* the discs */
    guint32 second;
    guint32 first_turns; /* theirs, when it was foreseen */
    guint32 second_turns;
} TrEvent;

static inline void tr_events_push(GArray *heap, TrEvent event)
{
    TrEvent *events = (TrEvent *)(gpointer)g_array_append_val(heap, event)->data;
    guint place = heap->len - 1;
    for (; place > 0 && events[(place - 1) / 2].time > event.time; place = (place - 1) / 2)
        events[place] = events[(place - 1) / 2];
    events[place] = event;
}

static inline TrEvent tr_events_pop(GArray *heap)
{
    TrEvent *events = (TrEvent *)(gpointer)heap->data;
    TrEvent earliest = events[0];
    guint count = heap->len - 1;
    guint place = 0;
    for (guint child; (child = 2 * place + 1) < count; place = child) {
        child += child + 1 < count && events[child + 1].time < events[child].time;
        if (events[child].time >= events[count].time)
            break;
        events[place] = events[child];
    }
    events[place] = events[count];
    g_array_set_size(heap, count);
    return earliest;
}
