#include "app/export/export-window.h"

#include "app/export/delivery.h"
#include "app/export/numbers-widget.h"
#include "app/state/settings.h"
#include "app/state/worker.h"
#include "app/widgets/common.h"
#include "app/widgets/number-entry.h"
#include "base/text.h"

#include <glib/gi18n.h>

#define PREVIEW_SIDE 1500.0

/* The pages of the stack, by TrProduct. */
static const char *const products[] = {"figure", "table", "report", "script", NULL};
static const guint sample_counts[] = {101, TR_USUAL_SAMPLES, 10001};

struct _TrExportWindow {
    AdwWindow parent;

    TrWindow *window;
    TrWorker *worker;

    GtkStack *pages;
    GtkDropDown *view;
    GtkDropDown *format;
    TrNumberEntry *width;
    TrNumberEntry *height;
    GtkDropDown *rows;
    GtkDropDown *decimal;
    GtkPicture *figure;
    GtkScrolledWindow *table;
    GtkTextView *script;
    GtkLabel *problem;
    GtkLabel *failure;
    GtkWidget *copy;
    GtkWidget *save;
};

G_DEFINE_FINAL_TYPE(TrExportWindow, tr_export_window, ADW_TYPE_WINDOW)

typedef struct {
    TrOrder order;
    GBytes *bytes;
    TrNumbers *numbers;
    GError *error;
} Preview;

static void free_preview(gpointer data)
{
    Preview *preview = data;
    tr_scene_clear(&preview->order.scene);
    g_clear_pointer(&preview->bytes, g_bytes_unref);
    g_clear_pointer(&preview->numbers, tr_numbers_free);
    g_clear_error(&preview->error);
    g_free(preview);
}

static void make_preview(TrWorker *worker, gpointer request)
{
    const TrOrder *order = &((Preview *)request)->order;
    TrInterrupt interrupt = tr_worker_interrupt(worker);
    Preview result = {.order.product = order->product};
    if (order->product == TR_PRODUCT_TABLE) {
        g_autoptr(TrStill) still = tr_still_new(&order->scene, interrupt, &result.error);
        result.numbers = still ? tr_numbers_new(still, order->n_samples, interrupt) : NULL;
    } else if (order->product != TR_PRODUCT_REPORT) {
        result.bytes = tr_order_fill(order, interrupt, &result.error);
    }
    tr_worker_publish(worker, g_memdup2(&result, sizeof result));
}

static void show_preview(gpointer result, gpointer data)
{
    TrExportWindow *self = data;
    Preview *preview = result;
    gboolean is_figure = preview->order.product == TR_PRODUCT_FIGURE;
    g_autoptr(GdkTexture) texture =
        is_figure && preview->bytes ? gdk_texture_new_from_bytes(preview->bytes, NULL) : NULL;
    gtk_picture_set_paintable(self->figure, GDK_PAINTABLE(texture));
    gtk_scrolled_window_set_child(
        self->table, preview->numbers ? tr_numbers_widget_new(g_steal_pointer(&preview->numbers)) : NULL);
    if (preview->bytes && !is_figure) {
        /* GTK 4.8 reads up to a NUL for screen readers, whatever length it is given. */
        g_autofree char *text =
            g_strndup(g_bytes_get_data(preview->bytes, NULL), g_bytes_get_size(preview->bytes));
        gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->script), text, -1);
    }
    tr_label_update(self->failure, preview->error ? preview->error->message : NULL);
    gtk_widget_set_sensitive(self->copy, !preview->error);
    gtk_widget_set_sensitive(self->save, !preview->error);
}

static TrProduct product_of(TrExportWindow *self)
{
    return (TrProduct)tr_text_choose(gtk_stack_get_visible_child_name(self->pages), products);
}

static TrOrder take_order(TrExportWindow *self)
{
    TrPicture picture =
        product_of(self) > TR_PRODUCT_TABLE ? TR_PICTURE_TIME : gtk_drop_down_get_selected(self->view);
    TrOrder order = tr_order_new(product_of(self), tr_window_dup_scene(self->window, picture));
    order.n_samples = sample_counts[gtk_drop_down_get_selected(self->rows)];
    return order;
}

/* A field is its control's parent, with its label. */
static void show_field(gpointer control, gboolean shown)
{
    gtk_widget_set_visible(gtk_widget_get_parent(control), shown);
}

static void update(TrExportWindow *self)
{
    if (!self->worker)
        return;
    TrOrder order = take_order(self);
    double shrinking = fmin(1, PREVIEW_SIDE / MAX(order.size.width, order.size.height));
    show_field(self->view, order.product <= TR_PRODUCT_TABLE);
    show_field(self->format, order.product == TR_PRODUCT_FIGURE);
    show_field(self->width, order.product == TR_PRODUCT_FIGURE);
    show_field(self->rows, order.product == TR_PRODUCT_TABLE && order.scene.picture <= TR_PICTURE_PHASE);
    show_field(self->decimal, order.product == TR_PRODUCT_TABLE);
    gtk_widget_set_visible(self->copy, order.product != TR_PRODUCT_REPORT);
    tr_number_entry_set_value(self->width, order.size.width);
    tr_number_entry_set_value(self->height, order.size.height);
    order.format = TR_IMAGE_PNG;
    order.size = (TrSize){(int)(shrinking * order.size.width), (int)(shrinking * order.size.height)};
    tr_worker_request(self->worker, g_memdup2(&(Preview){order}, sizeof(Preview)));
}

static void on_format_chosen(TrExportWindow *self)
{
    g_settings_set_string(tr_settings(), "figure-format",
                          tr_image_format_names[gtk_drop_down_get_selected(self->format)]);
}

static void on_decimal_chosen(TrExportWindow *self)
{
    g_settings_set_string(tr_settings(), "decimal-mark",
                          gtk_drop_down_get_selected(self->decimal) ? "," : ".");
}

static gboolean set_side(gpointer key, double value, GError **error)
{
    return tr_export_check_size(value, value, error) && g_settings_set_int(tr_settings(), key, (int)value);
}

static gboolean submit(TrExportWindow *self)
{
    return product_of(self) != TR_PRODUCT_FIGURE ||
           (tr_number_entry_submit(self->width) && tr_number_entry_submit(self->height));
}

static void on_copy(TrExportWindow *self)
{
    if (!submit(self))
        return;
    tr_delivery_copy(self->window, take_order(self));
    gtk_window_destroy(GTK_WINDOW(self));
}

static void on_save(TrExportWindow *self)
{
    if (submit(self))
        tr_delivery_save(self->window, GTK_WINDOW(self), take_order(self));
}

static void dispose(GObject *object)
{
    g_clear_pointer(&TR_EXPORT_WINDOW(object)->worker, tr_worker_free);
    G_OBJECT_CLASS(tr_export_window_parent_class)->dispose(object);
}

static void tr_export_window_class_init(TrExportWindowClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_type_ensure(TR_TYPE_NUMBER_ENTRY);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget, TR_UI("export-window"));
    gtk_widget_class_bind_template_child(widget, TrExportWindow, pages);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, view);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, format);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, width);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, height);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, rows);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, decimal);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, figure);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, table);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, script);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, problem);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, failure);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, copy);
    gtk_widget_class_bind_template_child(widget, TrExportWindow, save);
    gtk_widget_class_bind_template_callback(widget, on_copy);
    gtk_widget_class_bind_template_callback(widget, on_save);
}

static void tr_export_window_init(TrExportWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GtkStringList) views = gtk_string_list_new(NULL);
    for (TrPicture picture = 0; picture < TR_N_PICTURES; picture++)
        gtk_string_list_append(views, tr_picture_title(picture));
    gtk_drop_down_set_model(self->view, G_LIST_MODEL(views));
    tr_widget_set_name(self->view, _("View"));
    tr_widget_set_name(self->format, _("Format"));
    tr_widget_set_name(self->rows, _("Rows"));
    tr_widget_set_name(self->decimal, _("Numbers"));
    tr_number_entry_connect(self->width, set_side, (gpointer) "figure-width", self->problem);
    tr_number_entry_connect(self->height, set_side, (gpointer) "figure-height", self->problem);
}

void tr_export_window_show(TrWindow *window, TrProduct product)
{
    static const TrWorkerJob job = {"preview", make_preview, show_preview, free_preview};
    TrExportWindow *self = g_object_new(TR_TYPE_EXPORT_WINDOW, "transient-for", window, NULL);
    tr_window_may_outlive_parent(self);
    TrOrder usual = tr_order_new(product, (TrScene){0});
    gtk_drop_down_set_selected(self->view, tr_window_get_picture(window));
    gtk_drop_down_set_selected(self->format, usual.format);
    gtk_drop_down_set_selected(self->decimal, usual.decimal == ',');
    gtk_stack_set_visible_child_name(self->pages, products[product]);
    self->window = window;
    self->worker = tr_worker_new(&job, self);
    tr_connect(self->pages, "notify::visible-child", update, self);
    tr_connect(self->view, "notify::selected", update, self);
    tr_connect(self->rows, "notify::selected", update, self);
    tr_connect(self->format, "notify::selected", on_format_chosen, self);
    tr_connect(self->decimal, "notify::selected", on_decimal_chosen, self);
    tr_connect(tr_settings(), "changed::figure-width", update, self);
    tr_connect(tr_settings(), "changed::figure-height", update, self);
    update(self);
    gtk_window_present(GTK_WINDOW(self));
}
