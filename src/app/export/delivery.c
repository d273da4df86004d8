#include "app/export/delivery.h"

#include "app/files/dialogs.h"
#include "app/files/recent.h"
#include "base/text.h"
#include "io/file.h"

#include <glib/gi18n.h>

typedef struct {
    TrWindow *window;
    TrOrder order;
    GtkWindow *dialog;
    GFile *file; /* NULL for the clipboard */
} Delivery;

static Delivery *delivery_new(TrWindow *window, TrOrder order)
{
    tr_window_hold(window);
    return g_memdup2(&(Delivery){window, order}, sizeof(Delivery));
}

static void delivery_free(Delivery *delivery)
{
    tr_window_release(delivery->window);
    tr_scene_clear(&delivery->order.scene);
    g_clear_object(&delivery->dialog);
    g_clear_object(&delivery->file);
    g_free(delivery);
}

static void fill_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Delivery *delivery = data;
    GError *error = NULL;
    g_autoptr(GBytes) bytes = tr_order_fill(&delivery->order, (TrInterrupt){0}, &error);
    if (bytes && (!delivery->file || tr_file_replace(delivery->file, bytes, &error)))
        g_task_return_pointer(task, g_steal_pointer(&bytes), (GDestroyNotify)g_bytes_unref);
    else
        g_task_return_error(task, error);
}

static void copy(const Delivery *delivery, GBytes *bytes)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(delivery->window));
    if (delivery->order.product == TR_PRODUCT_FIGURE) {
        g_autoptr(GdkContentProvider) png = gdk_content_provider_new_for_bytes("image/png", bytes);
        gdk_clipboard_set_content(clipboard, png);
    } else {
        g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
        gdk_clipboard_set_text(clipboard, text);
    }
}

static void on_filled(GObject *source, GAsyncResult *result, gpointer data)
{
    Delivery *delivery = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = g_task_propagate_pointer(G_TASK(result), &error);
    g_autofree char *name = delivery->file ? tr_recent_display_name(delivery->file) : NULL;
    g_autofree char *message =
        name ? g_strdup_printf(error ? _("Could Not Save “%s”") : _("Exported “%s”"), name)
             : g_strdup(error ? _("Could Not Copy") : _("Copied to the clipboard"));
    if (bytes && !delivery->file)
        copy(delivery, bytes);
    if (error)
        tr_dialog_tell(GTK_WINDOW(delivery->window), message, error->message);
    else
        tr_window_toast(delivery->window, message, NULL);
    delivery_free(delivery);
}

static void start(Delivery *delivery)
{
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_filled, delivery);
    g_task_set_task_data(task, delivery, NULL);
    g_task_run_in_thread(task, fill_in_thread);
}

/* A figure's format follows the name that was typed. */
static void on_chosen(GFile *file, gpointer data)
{
    Delivery *delivery = data;
    if (!file) {
        delivery_free(delivery);
        return;
    }
    g_autofree char *name = g_file_get_basename(file);
    const char *dot = strrchr(name, '.');
    delivery->order.format = (TrImageFormat)MAX(0, dot ? tr_text_choose(dot + 1, tr_image_format_names) : 0);
    delivery->file = g_object_ref(file);
    gtk_window_destroy(delivery->dialog);
    /* The focus would go back to the dialog that is gone. */
    gtk_window_present(GTK_WINDOW(delivery->window));
    start(delivery);
}

void tr_delivery_save(TrWindow *window, GtkWindow *dialog, TrOrder order)
{
    const TrPurpose purposes[] = {
        {_("Export Figure"), _("Figures"), "png svg pdf", tr_image_format_names[order.format]},
        {_("Export Table"), _("Tables"), "csv", "csv"},
        {_("Export Report"), _("PDF Documents"), "pdf", "pdf"},
        {_("Export Script"), _("Python Scripts"), "py", "py"}};
    TrDocument *document = tr_window_get_document(window);
    Delivery *delivery = delivery_new(window, order);
    g_autofree char *name = tr_document_dup_name(document);
    g_autofree char *title = order.product > TR_PRODUCT_TABLE
                                 ? g_strdup(name)
                                 : g_strdup_printf("%s - %s", name, tr_picture_title(order.scene.picture));
    delivery->dialog = g_object_ref(dialog);
    tr_dialog_choose_to_save(dialog, purposes[order.product], tr_document_get_file(document), title,
                             on_chosen, delivery);
}

void tr_delivery_copy(TrWindow *window, TrOrder order)
{
    order.format = TR_IMAGE_PNG;
    order.for_pasting = TRUE;
    start(delivery_new(window, order));
}
