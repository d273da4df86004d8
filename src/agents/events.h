/* Predicted contacts, in a binary heap with the earliest first. */
#pragma once

#include <glib.h>

typedef struct {
    double time;
    guint32 first; /* the discs */
    guint32 second;
    guint32 first_turns; /* each disc's `turns` when the contact was predicted */
    guint32 second_turns;
} TrContact;

static inline void tr_contacts_push(GArray *heap, TrContact contact)
{
    TrContact *contacts = (TrContact *)(gpointer)g_array_append_val(heap, contact)->data;
    guint place = heap->len - 1;
    for (; place > 0 && contacts[(place - 1) / 2].time > contact.time; place = (place - 1) / 2)
        contacts[place] = contacts[(place - 1) / 2];
    contacts[place] = contact;
}

static inline TrContact tr_contacts_pop(GArray *heap)
{
    TrContact *contacts = (TrContact *)(gpointer)heap->data;
    TrContact earliest = contacts[0];
    guint count = heap->len - 1;
    guint place = 0;
    for (guint child; (child = 2 * place + 1) < count; place = child) {
        child += child + 1 < count && contacts[child + 1].time < contacts[child].time;
        if (contacts[child].time >= contacts[count].time)
            break;
        contacts[place] = contacts[child];
    }
    contacts[place] = contacts[count];
    g_array_set_size(heap, count);
    return earliest;
}
