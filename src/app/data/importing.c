#include "app/data/importing.h"

#include "app/data/import-window.h"
#include "app/files/dialogs.h"
#include "app/files/recent.h"
#include "formats/formats.h"
#include "io/file.h"
#include "io/table/table.h"

#include <glib/gi18n.h>

gboolean tr_importing_wants(GFile *file)
{

    g_autofree char *name = g_file_get_basename(file);

    /* A text editor may have saved a scenario as NAME.json.txt. */
    return tr_format_find(name, tr_format_reads_tables, NULL) && !strstr(name, ".json");
}

static void read_in_thread(GTask *task, gpointer file, gpointer data, GCancellable *cancellable)
{
    GError *error = NULL;
    g_autoptr(GBytes) bytes = tr_file_read(file, &error);
    g_autofree char *name = g_file_get_basename(file);
    char *text = bytes ? tr_format_for_table(name)->read_table(bytes, &error) : NULL;
    if (text)
        g_task_return_pointer(task, text, g_free);
    else
        g_task_return_error(task, error);
}

static void on_read(GObject *file, GAsyncResult *result, gpointer session)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = g_task_propagate_pointer(G_TASK(result), &error);
    g_autofree char *name = tr_recent_display_name(G_FILE(file));
    g_autofree char *heading = g_strdup_printf(_("Could Not Open “%s”"), name);
    if (text)
        tr_import_window_show(session, name, text);
    else
        tr_dialog_tell(tr_session_get_window(session), heading, error->message);
    tr_session_end_task(session);
}

void tr_importing_open_file(TrSession *session, GFile *file)
{
    g_autoptr(GTask) task = g_task_new(file, NULL, on_read, session);
    tr_session_begin_task(session);
    g_task_run_in_thread(task, read_in_thread);
}

static void on_chosen(GFile *file, gpointer session)
{
    if (file)
        tr_importing_open_file(session, file);
    tr_session_end_task(session);
}

void tr_importing_choose(TrSession *session)
{
    tr_session_begin_task(session);
    tr_dialog_choose_table(tr_session_get_window(session),
                           tr_document_get_file(tr_session_get_document(session)), on_chosen, session);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer session)
{
    g_autofree char *pasted = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_static(pasted, pasted ? strlen(pasted) : 0);
    g_autofree char *text = tr_table_decode(bytes, NULL);
    if (text && strpbrk(text, "0123456789"))
        tr_import_window_show(session, _("Pasted cells"), text);
    else
        tr_session_say(session, _("Copy a table of counts first"), NULL);
    tr_session_end_task(session);
}

void tr_importing_paste(TrSession *session)
{
    tr_session_begin_task(session);
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(tr_session_get_window(session))), NULL,
                                  on_pasted, session);
}
