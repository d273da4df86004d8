#include "app/data/importing.h"

#include "app/data/import-window.h"
#include "app/files/dialogs.h"
#include "app/files/recent.h"
#include "base/text.h"
#include "io/file.h"
#include "io/table/table.h"

#include <glib/gi18n.h>

gboolean tr_importing_wants(GFile *file)
{
    g_auto(GStrv) suffixes = g_strsplit(TR_TABLE_SUFFIXES, " ", -1);
    g_autofree char *name = g_file_get_basename(file);
    const char *dot = name ? strrchr(name, '.') : NULL;
    /* A text editor may have saved a scenario as NAME.json.txt. */
    return dot && tr_text_choose(dot + 1, (const char *const *)suffixes) >= 0 && !strstr(name, ".json");
}

static void read_in_thread(GTask *task, gpointer file, gpointer data, GCancellable *cancellable)
{
    GError *error = NULL;
    g_autoptr(GBytes) bytes = tr_file_read(file, &error);
    char *text = bytes ? tr_table_decode(bytes, &error) : NULL;
    if (text)
        g_task_return_pointer(task, text, g_free);
    else
        g_task_return_error(task, error);
}

static void on_read(GObject *file, GAsyncResult *result, gpointer window)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = g_task_propagate_pointer(G_TASK(result), &error);
    g_autofree char *name = tr_recent_display_name(G_FILE(file));
    g_autofree char *heading = g_strdup_printf(_("Could Not Open “%s”"), name);
    if (text)
        tr_import_window_show(window, name, text);
    else
        tr_dialog_tell(window, heading, error->message);
    tr_window_release(window);
}

void tr_importing_open_file(TrWindow *window, GFile *file)
{
    g_autoptr(GTask) task = g_task_new(file, NULL, on_read, window);
    tr_window_hold(window);
    g_task_run_in_thread(task, read_in_thread);
}

static void on_chosen(GFile *file, gpointer window)
{
    if (file)
        tr_importing_open_file(window, file);
    tr_window_release(window);
}

void tr_importing_choose(TrWindow *window)
{
    tr_window_hold(window);
    tr_dialog_choose_table(GTK_WINDOW(window), tr_document_get_file(tr_window_get_document(window)),
                           on_chosen, window);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer window)
{
    g_autofree char *pasted = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_static(pasted, pasted ? strlen(pasted) : 0);
    g_autofree char *text = tr_table_decode(bytes, NULL);
    if (text && strpbrk(text, "0123456789"))
        tr_import_window_show(window, _("Pasted cells"), text);
    else
        tr_window_toast(window, _("Copy a table of counts first"), NULL);
    tr_window_release(window);
}

void tr_importing_paste(TrWindow *window)
{
    tr_window_hold(window);
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(window)), NULL, on_pasted, window);
}
