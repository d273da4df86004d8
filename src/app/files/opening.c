#include "app/files/opening.h"

#include "app/data/importing.h"
#include "app/files/dialogs.h"
#include "app/files/recent.h"
#include "app/files/saving.h"
#include "io/file.h"
#include "io/scenario/examples.h"
#include "io/scenario/reader.h"
#include "model/edit/revision.h"

#include <glib/gi18n.h>

enum {
    MOST_WARNINGS_SHOWN = 5,
};

typedef struct {
    TrWindow *window;
    GFile *file; /* NULL for an example */
    const char *example;
    char *version;
    const TrScenario *scenario;
    GPtrArray *warnings;
} Opening;

static Opening *opening_new(TrWindow *window)
{
    tr_window_hold(window);
    return g_memdup2(&(Opening){window, .warnings = g_ptr_array_new_with_free_func(g_free)}, sizeof(Opening));
}

static void opening_free(Opening *opening)
{
    tr_window_release(opening->window);
    g_clear_object(&opening->file);
    g_free(opening->version);
    g_clear_pointer(&opening->scenario, tr_scenario_unref);
    g_ptr_array_unref(opening->warnings);
    g_free(opening);
}

/* `first` may be NULL. */
static char *join_warnings(const char *first, const GPtrArray *warnings)
{
    GString *text = g_string_new(first);
    for (guint i = 0; i < MIN(warnings->len, MOST_WARNINGS_SHOWN + 1); i++)
        g_string_append_printf(text, "%s%s", text->len > 0 ? "\n\n" : "",
                               i < MOST_WARNINGS_SHOWN ? (char *)warnings->pdata[i] : "…");
    return g_string_free(text, FALSE);
}

static void on_confirmed(gboolean confirmed, gpointer data)
{
    Opening *opening = data;
    if (confirmed) {
        g_autofree char *details = join_warnings(NULL, opening->warnings);
        tr_document_replace(tr_window_get_document(opening->window), opening->scenario, opening->file,
                            opening->version);
        tr_document_set_example(tr_window_get_document(opening->window), opening->example);
        if (opening->file)
            tr_recent_add(opening->file);
        if (*details)
            tr_window_toast(opening->window, _("Parts of the file were not understood"), details);
    }
    opening_free(opening);
}

static void read_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Opening *opening = data;
    GError *error = NULL;
    opening->version = tr_file_version(opening->file);
    g_autoptr(GBytes) bytes = tr_file_read(opening->file, &error);
    opening->scenario = bytes ? tr_scenario_read(bytes, opening->warnings, &error) : NULL;
    if (error)
        g_task_return_error(task, error);
    else
        g_task_return_boolean(task, TRUE);
}

/* If the answer was to save, and over the very file that is being opened, what was read is out of date. */
static void on_file_confirmed(gboolean confirmed, gpointer data)
{
    Opening *opening = data;
    TrDocument *document = tr_window_get_document(opening->window);
    GFile *saved = tr_document_get_file(document);
    g_autofree char *version =
        confirmed && saved && g_file_equal(saved, opening->file) ? tr_file_version(saved) : NULL;
    on_confirmed(confirmed && (!version || g_strcmp0(version, opening->version) == 0), opening);
}

static void on_read(GObject *source, GAsyncResult *result, gpointer data)
{
    Opening *opening = data;
    g_autoptr(GError) error = NULL;
    if (g_task_propagate_boolean(G_TASK(result), &error)) {
        tr_saving_confirm(opening->window, on_file_confirmed, opening);
        return;
    }
    g_autofree char *name = tr_recent_display_name(opening->file);
    g_autofree char *heading = g_strdup_printf(_("Could Not Open “%s”"), name);
    g_autofree char *body = join_warnings(error->message, opening->warnings);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
        tr_recent_remove(opening->file);
    tr_dialog_tell(GTK_WINDOW(opening->window), heading, body);
    opening_free(opening);
}

static void on_chosen(GFile *file, gpointer data)
{
    Opening *opening = data;
    gboolean is_table = file && tr_importing_wants(file);
    if (is_table)
        tr_importing_open_file(opening->window, file);
    if (!file || is_table) {
        opening_free(opening);
        return;
    }
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_read, opening);
    opening->file = g_object_ref(file);
    g_task_set_task_data(task, opening, NULL);
    g_task_run_in_thread(task, read_in_thread);
}

static void on_other_chosen(GFile *file, gpointer opening)
{
    tr_window_open(gtk_window_get_application(GTK_WINDOW(((Opening *)opening)->window)), file);
}

void tr_opening_choose(TrWindow *window)
{
    tr_dialog_choose_to_open(GTK_WINDOW(window), tr_document_get_file(tr_window_get_document(window)),
                             on_chosen, on_other_chosen, opening_new(window));
}

void tr_opening_open_file(TrWindow *window, GFile *file)
{
    on_chosen(file, opening_new(window));
}

void tr_opening_open_example(TrWindow *window, const char *id)
{
    TrScenario *example = tr_example_load(id);
    if (!example)
        return;
    Opening *opening = opening_new(window);
    opening->scenario = example;
    opening->example = g_intern_string(id);
    tr_saving_confirm(window, on_confirmed, opening);
}

static void on_blank_confirmed(gboolean confirmed, gpointer data)
{
    TrWindow *window = ((Opening *)data)->window;
    tr_window_hold(window);
    on_confirmed(confirmed, data);
    if (confirmed)
        tr_side_panel_begin_model(tr_window_get_panel(window));
    tr_window_release(window);
}

void tr_opening_open_blank(TrWindow *window)
{
    Opening *opening = opening_new(window);
    opening->scenario = tr_revision_blank();
    tr_saving_confirm(window, on_blank_confirmed, opening);
}
