#include "app/files/opening.h"

#include "app/data/importing.h"
#include "app/files/dialogs.h"
#include "app/files/recent.h"
#include "app/files/saving.h"
#include "formats/formats.h"
#include "io/file.h"
#include "io/scenario/examples.h"
#include "model/edit/revision.h"

#include <glib/gi18n.h>

enum {
    MOST_WARNINGS_SHOWN = 5,
};

typedef struct {
    TrSession *session;
    GFile *file;            /* NULL for an example */
    const TrFormat *format; /* of the file */
    const char *example;
    char *version;
    const TrScenario *scenario;
    GPtrArray *warnings;
} Opening;

static Opening *opening_new(TrSession *session)
{
    tr_session_begin_task(session);
    return g_memdup2(&(Opening){session, .warnings = g_ptr_array_new_with_free_func(g_free)},
                     sizeof(Opening));
}

static void opening_free(Opening *opening)
{
    tr_session_end_task(opening->session);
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
        TrDocument *document = tr_session_get_document(opening->session);
        /* Save must never write a scenario over another program's file. */
        gboolean is_foreign = opening->file && opening->format != TR_SCENARIO_FORMAT;
        tr_document_replace(document, opening->scenario, is_foreign ? NULL : opening->file,
                            is_foreign ? NULL : opening->version);
        tr_document_set_example(document, opening->example);
        if (opening->file)
            tr_recent_add(opening->file);
        if (*details)
            tr_session_say(opening->session, _("Parts of the file were not understood"), details);
    }
    opening_free(opening);
}

static void read_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Opening *opening = data;
    GError *error = NULL;
    opening->version = tr_file_version(opening->file);
    g_autoptr(GBytes) bytes = tr_file_read(opening->file, &error);
    opening->scenario = bytes ? tr_format_read(opening->format, bytes, opening->warnings, &error) : NULL;
    if (error)
        g_task_return_error(task, error);
    else
        g_task_return_boolean(task, TRUE);
}

/* If the user has just saved over the file that is being opened, what was read is out of date and is
 * dropped. */
static void on_file_confirmed(gboolean confirmed, gpointer data)
{
    Opening *opening = data;
    TrDocument *document = tr_session_get_document(opening->session);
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
        tr_saving_confirm(opening->session, on_file_confirmed, opening);
        return;
    }
    g_autofree char *name = tr_recent_display_name(opening->file);
    g_autofree char *heading = g_strdup_printf(_("Could Not Open “%s”"), name);
    g_autofree char *body = join_warnings(error->message, opening->warnings);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
        tr_recent_remove(opening->file);
    tr_dialog_tell(tr_session_get_window(opening->session), heading, body);
    opening_free(opening);
}

static void on_chosen(GFile *file, gpointer data)
{
    Opening *opening = data;
    gboolean is_table = file && tr_importing_wants(file);
    if (is_table)
        tr_importing_open_file(opening->session, file);
    if (!file || is_table) {
        opening_free(opening);
        return;
    }
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_read, opening);
    g_autofree char *name = g_file_get_basename(file);
    opening->file = g_object_ref(file);
    opening->format = tr_format_for_scenario(name);
    g_task_set_task_data(task, opening, NULL);
    g_task_run_in_thread(task, read_in_thread);
}

static void on_other_chosen(GFile *file, gpointer opening)
{
    tr_session_open_elsewhere(((Opening *)opening)->session, file);
}

void tr_opening_choose(TrSession *session)
{
    tr_dialog_choose_to_open(tr_session_get_window(session),
                             tr_document_get_file(tr_session_get_document(session)), on_chosen,
                             on_other_chosen, opening_new(session));
}

void tr_opening_open_file(TrSession *session, GFile *file)
{
    on_chosen(file, opening_new(session));
}

void tr_opening_open_example(TrSession *session, const char *id)
{
    TrScenario *example = tr_example_load(id);
    if (!example)
        return;
    Opening *opening = opening_new(session);
    opening->scenario = example;
    opening->example = g_intern_string(id);
    tr_saving_confirm(session, on_confirmed, opening);
}

static void on_blank_confirmed(gboolean confirmed, gpointer data)
{
    TrSession *session = ((Opening *)data)->session;
    tr_session_begin_task(session);
    on_confirmed(confirmed, data);
    if (confirmed)
        tr_session_note_model_begun(session);
    tr_session_end_task(session);
}

void tr_opening_open_blank(TrSession *session)
{
    Opening *opening = opening_new(session);
    opening->scenario = tr_revision_blank();
    tr_saving_confirm(session, on_blank_confirmed, opening);
}
