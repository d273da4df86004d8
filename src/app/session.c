#include "app/session.h"

#include "app/state/signal.h"
#include "io/scenario/examples.h"

#include <glib/gi18n.h>

#define KEY "session"

struct _TrSession {
    GObject parent;
    GtkWindow *window;
    TrDocument *document;
    TrLab *lab;
    TrFitter *fitter;
    guint n_tasks;
};

G_DEFINE_FINAL_TYPE(TrSession, tr_session, G_TYPE_OBJECT)

static guint message_signal;
static guint idle_signal;
static guint imported_signal;
static guint begun_signal;
static guint elsewhere_signal;

static void finalize(GObject *object)
{
    TrSession *self = TR_SESSION(object);
    g_object_unref(self->fitter);
    g_object_run_dispose(G_OBJECT(self->lab)); /* Ends the lab's threads, whoever else still holds it. */
    g_object_unref(self->lab);
    g_object_unref(self->document);
    G_OBJECT_CLASS(tr_session_parent_class)->finalize(object);
}

static void tr_session_class_init(TrSessionClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    message_signal = g_signal_new("message", TR_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_STRING);
    idle_signal = tr_signal_new(class, "idle");
    imported_signal = tr_signal_new(class, "imported");
    begun_signal = tr_signal_new(class, "model-begun");
    elsewhere_signal = g_signal_new("open-elsewhere", TR_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                    G_TYPE_NONE, 1, G_TYPE_FILE);
}

static void on_refused(TrSession *self, const char *reason)
{
    tr_session_say(self, _("The change was not made"), reason);
}

static void tr_session_init(TrSession *self)
{
    g_autoptr(TrScenario) example = tr_example_load(TR_DEFAULT_EXAMPLE);
    self->document = tr_document_new(example);
    self->lab = tr_lab_new(self->document);
    self->fitter = tr_fitter_new(self->lab);
    tr_document_set_example(self->document, TR_DEFAULT_EXAMPLE);
    /* After the others, so that a presentation can show the refusal in its place. */
    g_signal_connect_object(self->document, "refused", G_CALLBACK(on_refused), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

TrSession *tr_session_new(GtkWindow *window)
{
    TrSession *self = g_object_new(TR_TYPE_SESSION, NULL);
    self->window = window;
    g_object_set_data(G_OBJECT(window), KEY, self);
    return self;
}

TrSession *tr_session_find(GtkWindow *window)
{
    return g_object_get_data(G_OBJECT(window), KEY);
}

GtkWindow *tr_session_get_window(TrSession *self)
{
    return self->window;
}

TrDocument *tr_session_get_document(TrSession *self)
{
    return self->document;
}

TrLab *tr_session_get_lab(TrSession *self)
{
    return self->lab;
}

TrFitter *tr_session_get_fitter(TrSession *self)
{
    return self->fitter;
}

void tr_session_begin_task(TrSession *self)
{
    g_object_ref(self->window);
    self->n_tasks++;
}

void tr_session_end_task(TrSession *self)
{
    if (--self->n_tasks == 0)
        g_signal_emit(self, idle_signal, 0);
    g_object_unref(self->window);
}

gboolean tr_session_is_busy(TrSession *self)
{
    return self->n_tasks > 0;
}

void tr_session_say(TrSession *self, const char *message, const char *details)
{
    g_signal_emit(self, message_signal, 0, message, details);
}

void tr_session_note_import(TrSession *self)
{
    g_signal_emit(self, imported_signal, 0);
}

void tr_session_note_model_begun(TrSession *self)
{
    g_signal_emit(self, begun_signal, 0);
}

void tr_session_open_elsewhere(TrSession *self, GFile *file)
{
    g_signal_emit(self, elsewhere_signal, 0, file);
}

TrScene tr_session_dup_scene(TrSession *self, const TrView *view)
{
    TrScenario *scenario = tr_document_dup_for_saving(self->document);
    const TrResults *results = tr_lab_get_results(self->lab);
    const TrCensus *census = results->census;
    TrResultSet ready = TR_RESULT_ENSEMBLE;
    if (tr_lab_is_current(self->lab) && results->run->finished &&
        tr_scenario_same(results->run->scenario, scenario, TR_ASPECTS_RUN))
        ready |= TR_RESULT_RUN;
    if (census && (census->halt || census->n_rows == TR_CENSUS_ROWS) &&
        tr_scenario_same(census->scenario, scenario, TR_ASPECTS_CENSUS))
        ready |= TR_RESULT_CENSUS;
    if (tr_sweeper_get_whole(tr_lab_get_sweeper(self->lab)))
        ready |= TR_RESULT_SWEEP;
    return (TrScene){view, scenario, tr_lab_get_playhead(self->lab), tr_results_new(results, ready)};
}
