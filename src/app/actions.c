#include "app/actions.h"

#include "app/data/importing.h"
#include "app/data/two-point-window.h"
#include "app/document-actions.h"
#include "app/export/delivery.h"
#include "app/export/export-window.h"
#include "app/files/dialogs.h"
#include "app/files/opening.h"
#include "app/files/saving.h"
#include "app/gallery/gallery.h"
#include "app/present/presentation.h"
#include "app/shortcuts.h"
#include "app/widgets/common.h"
#include "app/widgets/number-entry.h"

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

static void on_export(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (prepare(window))
        tr_export_window_show(window, g_str_equal(g_action_get_name(G_ACTION(action)), "numbers")
                                          ? TR_PRODUCT_TABLE
                                          : TR_PRODUCT_FIGURE);
}

static void on_copy_figure(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (prepare(window))
        tr_delivery_copy(window, tr_order_new(TR_PRODUCT_FIGURE,
                                              tr_window_dup_scene(window, tr_window_get_picture(window))));
}

static void on_present(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    prepare(window);
    gtk_widget_activate_action(window, "win.pause", NULL);
    tr_presentation_start(window);
}

static void on_fit(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    tr_window_fit_plots(window);
}

static void on_cross(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    tr_window_cross_focus(window);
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

static void on_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    tr_shortcuts_show(window);
}

static void on_about(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    tr_dialog_about(window);
}

static void on_tell(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    const char *heading = NULL;
    const char *body = NULL;
    g_variant_get(parameter, "(&s&s)", &heading, &body);
    tr_dialog_tell(window, heading, body);
}

static void update_enabled(TrWindow *window)
{
    TrDocument *document = tr_window_get_document(window);
    tr_action_enable(window, "reload", tr_document_get_file(document) != NULL);
    tr_action_enable(window, "fit-data", tr_document_get_scenario(document)->observations.cells != NULL);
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
        {"export", on_export},
        {"numbers", on_export},
        {"copy-figure", on_copy_figure},
        {"present", on_present},
        {"fit", on_fit},
        {"cross", on_cross},
        {"search", on_search},
        {"unselect", on_unselect},
        {"equations", on_equations},
        {"shortcuts", on_shortcuts},
        {"about", on_about},
        {"tell", on_tell, "(ss)"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), window);
    tr_connect(tr_window_get_document(window), "changed", update_enabled, window);
    update_enabled(window);
    tr_document_actions_attach(GTK_APPLICATION_WINDOW(window), tr_window_get_document(window));
}
