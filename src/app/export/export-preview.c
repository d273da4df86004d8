#include "app/export/export-preview.h"

#include "app/export/numbers-widget.h"
#include "app/state/worker.h"
#include "app/widgets/common.h"

#include <glib/gi18n.h>
#include <math.h>

#define LONGEST_SIDE 1500.0 /* of an image; more would not be seen */

struct _TrExportPreview {
    AdwBin parent;
    TrContent content;
    TrWorker *worker;
    gboolean is_wanted;
    gpointer shown; /* the widget that shows the content */
};

G_DEFINE_FINAL_TYPE(TrExportPreview, tr_export_preview, ADW_TYPE_BIN)

static guint made_signal;

typedef struct {
    GBytes *bytes;      /* of an image or a text */
    TrNumbers *numbers; /* of a table */
    GError *error;
} Preview;

static void free_request(gpointer export)
{
    tr_scene_clear(&((TrExport *)export)->scene);
    g_free(export);
}

static void free_preview(gpointer data)
{
    Preview *preview = data;
    g_clear_pointer(&preview->bytes, g_bytes_unref);
    g_clear_pointer(&preview->numbers, tr_numbers_free);
    g_clear_error(&preview->error);
    g_free(preview);
}

static void make_preview(TrWorker *worker, gpointer request)
{
    TrExport *export = request;
    if (!export->format) /* It only calls off the request before. */
        return;
    TrContent content = export->format->family->content;
    TrInterrupt interrupt = tr_worker_interrupt(worker);
    Preview *preview = g_new0(Preview, 1);
    if (content == TR_CONTENT_TABLE && tr_scene_complete(&export->scene, FALSE, interrupt, &preview->error))
        preview->numbers = export->scene.view->tabulate(&export->scene, export->options.n_samples, interrupt);
    if (content == TR_CONTENT_IMAGE || content == TR_CONTENT_TEXT)
        preview->bytes =
            tr_format_export(export->format, &export->scene, &export->options, interrupt, &preview->error);
    if (tr_interrupted(interrupt)) /* A table may be cut short. */
        g_clear_pointer(&preview->numbers, tr_numbers_free);
    tr_worker_publish(worker, preview);
}

static void show_text(GtkTextView *text_view, GBytes *bytes)
{
    /* GTK 4.8 reads up to a NUL for screen readers, whatever length it is given. */
    g_autofree char *text =
        bytes ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : g_strdup("");
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(text_view), text, -1);
}

static void show(TrExportPreview *self, Preview *preview)
{
    if (self->content == TR_CONTENT_IMAGE) {
        g_autoptr(GdkTexture) texture =
            preview->bytes ? gdk_texture_new_from_bytes(preview->bytes, &preview->error) : NULL;
        gtk_picture_set_paintable(self->shown, GDK_PAINTABLE(texture));
    } else if (self->content == TR_CONTENT_TABLE) {
        gtk_scrolled_window_set_child(
            self->shown, preview->numbers ? tr_numbers_widget_new(g_steal_pointer(&preview->numbers)) : NULL);
    } else if (self->content == TR_CONTENT_TEXT) {
        show_text(self->shown, preview->bytes);
    }
}

static void deliver(gpointer result, gpointer data)
{
    TrExportPreview *self = data;
    Preview *preview = result;
    if (!self->is_wanted)
        return;
    show(self, preview);
    g_signal_emit(self, made_signal, 0, preview->error ? preview->error->message : NULL);
}

void tr_export_preview_show(TrExportPreview *self, TrExport export)
{
    static const TrWorkerJob job = {"preview", make_preview, deliver, free_request, free_preview};
    TrSize size = export.options.size;
    double shrinking = fmin(1, LONGEST_SIDE / MAX(size.width, size.height));
    export.options.size = (TrSize){(int)(shrinking * size.width), (int)(shrinking * size.height)};
    export.format = tr_export_format_on_screen(export.format);
    self->is_wanted = TRUE;
    self->worker = self->worker ? self->worker : tr_worker_new(&job, self);
    tr_worker_request(self->worker, g_memdup2(&export, sizeof export));
}

/* By the time the user is back on this tab, the choices may be other ones. */
static void unmap(GtkWidget *widget)
{
    TrExportPreview *self = TR_EXPORT_PREVIEW(widget);
    GTK_WIDGET_CLASS(tr_export_preview_parent_class)->unmap(widget);
    self->is_wanted = FALSE;
    if (self->worker) {
        tr_worker_request(self->worker, g_new0(TrExport, 1));
        show(self, &(Preview){0});
    }
}

static void dispose(GObject *object)
{
    g_clear_pointer(&TR_EXPORT_PREVIEW(object)->worker, tr_worker_free);
    G_OBJECT_CLASS(tr_export_preview_parent_class)->dispose(object);
}

static void tr_export_preview_class_init(TrExportPreviewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->unmap = unmap;
    made_signal = g_signal_new("made", TR_TYPE_EXPORT_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void tr_export_preview_init(TrExportPreview *self)
{
}

static GtkWidget *make_child(TrExportPreview *self, const TrFormatFamily *family)
{
    switch (family->content) {
    case TR_CONTENT_IMAGE:
        self->shown = g_object_new(GTK_TYPE_PICTURE, "css-classes", (const char *[]){"figure", NULL}, NULL);
        tr_widget_set_name(self->shown, _("Preview"));
        return self->shown;
    case TR_CONTENT_TABLE:
        return self->shown = gtk_scrolled_window_new();
    case TR_CONTENT_TEXT:
        self->shown = g_object_new(GTK_TYPE_TEXT_VIEW, "editable", FALSE, "monospace", TRUE, "accepts-tab",
                                   FALSE, "left-margin", 14, "top-margin", 10, NULL);
        tr_widget_set_name(self->shown, _(family->heading));
        return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->shown, NULL);
    default:
        return g_object_new(ADW_TYPE_STATUS_PAGE, "icon-name", "x-office-document-symbolic", "title",
                            _(family->heading), "description", _(family->description), NULL);
    }
}

GtkWidget *tr_export_preview_new(const TrFormatFamily *family)
{
    TrExportPreview *self = g_object_new(TR_TYPE_EXPORT_PREVIEW, NULL);
    self->content = family->content;
    adw_bin_set_child(ADW_BIN(self), make_child(self, family));
    return GTK_WIDGET(self);
}
