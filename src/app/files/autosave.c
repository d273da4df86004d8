#include "app/files/autosave.h"

#include "app/state/worker.h"

#include <glib/gi18n.h>

enum {
    DELAY_MILLISECONDS = 1500, /* from the first edit that is not yet autosaved */
};

typedef struct {
    TrSession *session;
    TrWorker *worker;
    TrAutosaveFolder *folder; /* used only by the worker's thread, while that exists */
    guint write_timeout;
    gboolean has_autosave;
    gboolean has_failed;
} Autosave;

/* A request without a scenario erases the autosave. */
typedef struct {
    TrAutosaveFolder *folder;
    TrUnsavedWork work;
    GError *error;
} Task;

static void free_task(gpointer data)
{
    tr_unsaved_work_clear(&((Task *)data)->work);
    g_clear_error(&((Task *)data)->error);
    g_free(data);
}

static void write_or_erase(TrWorker *worker, gpointer request)
{
    const Task *task = request;
    Task *result = g_new0(Task, 1);
    if (task->work.scenario)
        tr_autosave_folder_write(task->folder, &task->work, &result->error);
    else
        tr_autosave_folder_erase(task->folder);
    tr_worker_publish(worker, result);
}

static void report(gpointer result, gpointer data)
{
    Autosave *self = data;
    const GError *error = ((Task *)result)->error;
    if (error && !self->has_failed)
        tr_session_say(self->session, _("Unsaved work is not safe from a crash"), error->message);
    self->has_failed = error != NULL;
}

static void request_write(gpointer data)
{
    static const TrWorkerJob job = {"autosave", write_or_erase, report, free_task, free_task};
    Autosave *self = data;
    TrDocument *document = tr_session_get_document(self->session);
    GFile *file = tr_document_get_file(document);
    Task task = {self->folder};
    self->write_timeout = 0;
    self->has_autosave = tr_document_is_modified(document);
    if (self->has_autosave)
        task.work = (TrUnsavedWork){tr_document_dup_for_saving(document), file ? g_object_ref(file) : NULL,
                                    g_strdup(tr_document_get_file_version(document))};
    self->worker = self->worker ? self->worker : tr_worker_new(&job, self);
    tr_worker_request(self->worker, g_memdup2(&task, sizeof task));
}

/* After a save the autosave is erased at once, or a crash would offer it in place of the newer file. */
static void on_changed(Autosave *self)
{
    if (tr_document_is_modified(tr_session_get_document(self->session))) {
        self->write_timeout = self->write_timeout
                                  ? self->write_timeout
                                  : g_timeout_add_once(DELAY_MILLISECONDS, request_write, self);
        return;
    }
    g_clear_handle_id(&self->write_timeout, g_source_remove);
    if (self->has_autosave)
        request_write(self);
}

static void give_up_folder(Autosave *self)
{
    g_clear_handle_id(&self->write_timeout, g_source_remove);
    g_clear_pointer(&self->worker, tr_worker_free);
    tr_autosave_folder_erase(self->folder);
    tr_autosave_folder_free(self->folder);
}

/* A window closes only once its work is saved or discarded, so the autosave can be erased. */
static void on_closed(Autosave *self)
{
    g_signal_handlers_disconnect_by_data(tr_session_get_document(self->session), self);
    g_signal_handlers_disconnect_by_data(tr_session_get_window(self->session), self);
    give_up_folder(self);
}

char *tr_autosave_dup_parent(void)
{
    return g_build_filename(g_get_user_data_dir(), "trophic", "drafts", NULL);
}

void tr_autosave_attach(TrSession *session)
{
    g_autofree char *parent = tr_autosave_dup_parent();
    Autosave *self = g_memdup2(&(Autosave){session, .folder = tr_autosave_folder_new(parent)}, sizeof *self);
    g_object_set_data_full(G_OBJECT(session), "autosave", self, g_free);
    g_signal_connect_swapped(tr_session_get_document(session), "changed", G_CALLBACK(on_changed), self);
    g_signal_connect_swapped(tr_session_get_window(session), "unrealize", G_CALLBACK(on_closed), self);
}

void tr_autosave_resume(TrSession *session, TrAutosaveFolder *folder, const TrUnsavedWork *work)
{
    Autosave *self = g_object_get_data(G_OBJECT(session), "autosave");
    give_up_folder(self);
    self->folder = folder;
    tr_document_replace(tr_session_get_document(session), work->scenario, work->file, work->version);
    tr_document_mark_unsaved(tr_session_get_document(session));
    self->has_autosave = TRUE;
}
