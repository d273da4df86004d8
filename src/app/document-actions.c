#include "app/document-actions.h"

#include "app/state/signal.h"
#include "app/widgets/number-entry.h"
#include "base/text.h"
#include "model/edit/reset.h"

/* Submits any number that is still being typed, and returns the window's document. */
static TrDocument *prepare(gpointer window)
{
    tr_number_entry_submit_focused(window);
    return g_object_get_data(window, "document");
}

static void on_undo(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    tr_document_undo(prepare(window));
}

static void on_redo(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    tr_document_redo(g_object_get_data(window, "document"));
}

static void on_reset(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    TrDocument *document = prepare(window);
    g_autoptr(TrScenario) edited = tr_document_edit(document);
    tr_scenario_reset(edited, tr_document_get_original(document));
    tr_document_apply(document, edited);
}

/* Enlarging a plot that is already alone brings the other plot back. */
static void on_enlarge(GSimpleAction *action, GVariant *name, gpointer window)
{
    TrDocument *document = prepare(window);
    TrPlots plots = (TrPlots)MAX(0, tr_text_choose(g_variant_get_string(name, NULL), tr_plots_names));
    tr_document_set_plots(document, plots == tr_document_get_plots(document) ? TR_PLOTS_BOTH : plots);
}

void tr_action_enable(gpointer window, const char *name, gboolean enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(window, name)), enabled);
}

static void update(gpointer window, TrDocument *document)
{
    tr_action_enable(window, "undo", tr_document_can_undo(document));
    tr_action_enable(window, "redo", tr_document_can_redo(document));
    tr_action_enable(
        window, "reset",
        !tr_scenario_is_reset(tr_document_get_scenario(document), tr_document_get_original(document)));
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(window, "enlarge")),
                              g_variant_new_string(tr_plots_names[tr_document_get_plots(document)]));
}

void tr_document_actions_attach(GtkApplicationWindow *window, TrDocument *document)
{
    static const GActionEntry entries[] = {
        {"undo", on_undo}, {"redo", on_redo}, {"reset", on_reset}, {"enlarge", on_enlarge, "s", "'both'"}};
    g_object_set_data(G_OBJECT(window), "document", document);
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), window);
    tr_connect(document, "changed", update, window);
    tr_connect(document, "turned", update, window);
    update(window, document);
}
