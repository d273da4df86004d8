#include "app/actions.h"

#include "app/data/importing.h"
#include "app/data/two-point-window.h"
#include "app/files/dialogs.h"
#include "app/files/opening.h"
#include "app/files/saving.h"
#include "app/gallery/gallery.h"
#include "app/widgets/common.h"
#include "app/widgets/number-entry.h"
#include "model/reset.h"

/* Takes in a number that is still being typed, and tells whether the window is free for a task with files. */
static gboolean prepare(TrWindow *window)
{
    tr_number_entry_submit_focused(GTK_WINDOW(window));
    return !tr_window_is_held(window);
}

static void on_open(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (prepare(window))
        tr_opening_choose(window);
}

static void on_open_uri(GSimpleAction *action, GVariant *uri, gpointer window)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    if (prepare(window))
        tr_opening_open_file(window, file);
}

static void on_reload(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (prepare(window))
        tr_opening_open_file(window, tr_document_get_file(tr_window_get_document(window)));
}

static void on_open_example(GSimpleAction *action, GVariant *id, gpointer window)
{
    if (prepare(window))
        tr_opening_open_example(window, g_variant_get_string(id, NULL));
}

static void on_examples(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (prepare(window))
        tr_gallery_show(window);
}

static void on_new_model(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (prepare(window))
        tr_opening_open_blank(window);
}

static void on_import(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (prepare(window))
        tr_importing_choose(window);
}

static void on_paste_table(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (prepare(window))
        tr_importing_paste(window);
}

static void on_fit_data(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    prepare(window);
    tr_fitter_start(tr_window_get_fitter(window));
}

static void on_two_point(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    tr_two_point_window_show(window, tr_window_get_fitter(window));
}

static void on_save(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (prepare(window))
        tr_saving_save(window, g_str_equal(g_action_get_name(G_ACTION(action)), "save-as"));
}

static void on_undo(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    prepare(window);
    tr_document_undo(tr_window_get_document(window));
}

static void on_redo(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    tr_document_redo(tr_window_get_document(window));
}

static void on_reset(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    TrDocument *document = tr_window_get_document(window);
    prepare(window);
    g_autoptr(TrScenario) edited = tr_document_edit(document);
    tr_scenario_reset(edited, tr_document_get_original(document));
    tr_document_commit(document, edited, NULL);
}

static void on_fit(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    tr_window_fit_plots(window);
}

static void on_search(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    tr_window_unselect(window);
    tr_side_panel_search(tr_window_get_panel(window));
}

static void on_unselect(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    tr_window_unselect(window);
}

static void on_equations(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    tr_side_panel_turn(tr_window_get_panel(window));
}

static void on_tell(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    const char *heading = NULL;
    const char *body = NULL;
    g_variant_get(parameter, "(&s&s)", &heading, &body);
    tr_dialog_tell(window, heading, body);
}

static void enable(TrWindow *window, const char *name, gboolean enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(window), name)),
                                enabled);
}

static void update_enabled(TrWindow *window)
{
    TrDocument *document = tr_window_get_document(window);
    enable(window, "reload", tr_document_get_file(document) != NULL);
    enable(window, "fit-data", tr_document_get_scenario(document)->observations.cells != NULL);
    enable(window, "undo", tr_document_can_undo(document));
    enable(window, "redo", tr_document_can_redo(document));
    enable(window, "reset",
           !tr_scenario_is_reset(tr_document_get_scenario(document), tr_document_get_original(document)));
}

void tr_actions_attach(TrWindow *window)
{
    static const GActionEntry entries[] = {
        {"open", on_open},
        {"open-uri", on_open_uri, "s"},
        {"open-example", on_open_example, "s"},
        {"examples", on_examples},
        {"new-model", on_new_model},
        {"import", on_import},
        {"paste-table", on_paste_table},
        {"fit-data", on_fit_data},
        {"two-point", on_two_point},
        {"reload", on_reload},
        {"save", on_save},
        {"save-as", on_save},
        {"undo", on_undo},
        {"redo", on_redo},
        {"reset", on_reset},
        {"fit", on_fit},
        {"search", on_search},
        {"unselect", on_unselect},
        {"equations", on_equations},
        {"tell", on_tell, "(ss)"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), window);
    tr_follow(tr_window_get_document(window), "changed", update_enabled, window);
    update_enabled(window);
}

void tr_actions_set_accelerators(GtkApplication *application)
{
    static const char *const accelerators[][4] = {
        {"app.new-window", "<Control>n"},
        {"win.new-model", "<Control><Shift>n"},
        {"win.examples", "<Control>g"},
        {"app.quit", "<Control>q"},
        {"window.close", "<Control>w"},
        {"win.open", "<Control>o"},
        {"win.reload", "<Control><Shift>r"},
        {"win.save", "<Control>s"},
        {"win.save-as", "<Control><Shift>s"},
        {"win.undo", "<Control>z"},
        {"win.redo", "<Control><Shift>z", "<Control>y"},
        {"win.reset", "<Control>r"},
        {"win.add-perturbation", "<Control>t"},
        {"win.intervene", "<Control>i"},
        {"win.step(1)", "<Control>period"},
        {"win.step(-1)", "<Control>comma"},
        {"win.equations", "<Control>e"},
        {"win.pin", "<Control>k"},
        {"win.fit-data", "<Control>Return"},
        {"win.fit", "<Control>0"},
        {"win.search", "<Control>f"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(accelerators); i++)
        gtk_application_set_accels_for_action(application, accelerators[i][0], accelerators[i] + 1);
}
