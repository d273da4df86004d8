#include "app/present/deck.h"

#include "app/agents/agents-runner.h"
#include "io/scenario/examples.h"

typedef struct {
    TrWindow *window; /* either this or the rest, which are made when first needed */
    const char *example;
    TrLab *lab;
    TrAgentsRunner *runner;
} Entry;

struct TrDeck {
    GArray *entries;
    guint position;
};

static void clear_entry(gpointer data)
{
    Entry *entry = data;
    g_clear_object(&entry->runner);
    if (entry->lab)
        g_object_run_dispose(G_OBJECT(entry->lab));
    g_clear_object(&entry->lab);
}

static Entry *entry_at(const TrDeck *deck, guint index)
{
    return &g_array_index(deck->entries, Entry, index);
}

static void add_variants(TrDeck *deck, TrWindow *window)
{
    const char *id = tr_document_get_example(tr_window_get_document(window));
    const char *system = NULL;
    g_autoptr(GArray) list = tr_example_list();
    const TrExample *examples = (const TrExample *)(gpointer)list->data;
    for (guint i = 0; i < list->len; i++)
        system = examples[i].id == id ? examples[i].system : system;
    for (guint i = 0; system && i < list->len; i++)
        if (examples[i].system == system)
            g_array_append_vals(deck->entries, &(Entry){examples[i].id == id ? window : NULL, examples[i].id},
                                1);
}

/* A window's id tells when it was opened. */
static int by_age(gconstpointer first, gconstpointer second)
{
    return (int)gtk_application_window_get_id(GTK_APPLICATION_WINDOW(((const Entry *)first)->window)) -
           (int)gtk_application_window_get_id(GTK_APPLICATION_WINDOW(((const Entry *)second)->window));
}

static void add_windows(TrDeck *deck, GtkApplication *application)
{
    for (const GList *link = gtk_application_get_windows(application); link; link = link->next)
        if (TR_IS_WINDOW(link->data))
            g_array_append_vals(deck->entries, &(Entry){link->data}, 1);
    g_array_sort(deck->entries, by_age);
}

TrDeck *tr_deck_new(TrWindow *window)
{
    TrDeck *deck = g_memdup2(&(TrDeck){g_array_new(FALSE, TRUE, sizeof(Entry))}, sizeof *deck);
    g_array_set_clear_func(deck->entries, clear_entry);
    add_variants(deck, window);
    if (deck->entries->len == 0)
        add_windows(deck, gtk_window_get_application(GTK_WINDOW(window)));
    while (tr_deck_get_window(deck) != window)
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
    if (entry->window)
        return tr_fitter_get_lab(tr_window_get_fitter(entry->window));
    if (!entry->lab) {
        g_autoptr(TrScenario) scenario = tr_example_load(entry->example);
        g_autoptr(TrDocument) document = tr_document_new(scenario);
        entry->lab = tr_lab_new(document);
        entry->runner = tr_agents_runner_new(entry->lab);
        tr_document_set_page(document, scenario->view.page); /* The runner learns of it. */
    }
    return entry->lab;
}

TrWindow *tr_deck_get_window(const TrDeck *deck)
{
    return entry_at(deck, deck->position)->window;
}
