#include "app/present/deck.h"

#include "io/scenario/examples.h"

typedef struct {
    TrSession *session; /* if NULL, `lab` is made from `example` when first needed */
    const char *example;
    TrLab *lab;
} Entry;

struct TrDeck {
    GArray *entries;
    guint position;
};

static void clear_entry(gpointer data)
{
    Entry *entry = data;
    if (entry->lab)
        g_object_run_dispose(G_OBJECT(entry->lab));
    g_clear_object(&entry->lab);
}

static Entry *entry_at(const TrDeck *deck, guint index)
{
    return &g_array_index(deck->entries, Entry, index);
}

static void add_variants(TrDeck *deck, TrSession *session)
{
    const char *id = tr_document_get_example(tr_session_get_document(session));
    const char *system = NULL;
    g_autoptr(GArray) list = tr_example_list();
    const TrExample *examples = (const TrExample *)(gpointer)list->data;
    for (guint i = 0; i < list->len; i++)
        system = examples[i].id == id ? examples[i].system : system;
    for (guint i = 0; system && i < list->len; i++)
        if (examples[i].system == system)
            g_array_append_vals(deck->entries,
                                &(Entry){examples[i].id == id ? session : NULL, examples[i].id}, 1);
}

/* A window's id tells when it was opened. */
static int age_of(const Entry *entry)
{
    return (int)gtk_application_window_get_id(GTK_APPLICATION_WINDOW(tr_session_get_window(entry->session)));
}

static int by_age(gconstpointer first, gconstpointer second)
{
    return age_of(first) - age_of(second);
}

static void add_windows(TrDeck *deck, GtkApplication *application)
{
    for (const GList *link = gtk_application_get_windows(application); link; link = link->next)
        if (tr_session_find(link->data))
            g_array_append_vals(deck->entries, &(Entry){tr_session_find(link->data)}, 1);
    g_array_sort(deck->entries, by_age);
}

TrDeck *tr_deck_new(TrSession *session)
{
    TrDeck *deck = g_memdup2(&(TrDeck){g_array_new(FALSE, TRUE, sizeof(Entry))}, sizeof *deck);
    g_array_set_clear_func(deck->entries, clear_entry);
    add_variants(deck, session);
    if (deck->entries->len == 0)
        add_windows(deck, gtk_window_get_application(tr_session_get_window(session)));
    while (tr_deck_get_session(deck) != session)
        deck->position++;
    return deck;
}

void tr_deck_free(TrDeck *deck)
{
    g_array_unref(deck->entries);
    g_free(deck);
}

guint tr_deck_count(const TrDeck *deck)
{
    return deck->entries->len;
}

guint tr_deck_position(const TrDeck *deck)
{
    return deck->position;
}

gboolean tr_deck_step(TrDeck *deck, int direction)
{
    if (deck->position + (guint)direction >= deck->entries->len)
        return FALSE;
    deck->position += (guint)direction;
    return TRUE;
}

TrLab *tr_deck_get_lab(TrDeck *deck)
{
    Entry *entry = entry_at(deck, deck->position);
    if (entry->session)
        return tr_session_get_lab(entry->session);
    if (!entry->lab) {
        g_autoptr(TrScenario) scenario = tr_example_load(entry->example);
        g_autoptr(TrDocument) document = tr_document_new(scenario);
        entry->lab = tr_lab_new(document);
    }
    return entry->lab;
}

TrSession *tr_deck_get_session(const TrDeck *deck)
{
    return entry_at(deck, deck->position)->session;
}
