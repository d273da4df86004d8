#include "app/export/numbers-widget.h"

#include "app/widgets/common.h"
#include "base/text.h"

#include <glib/gi18n.h>

static char *text_of(const TrNumbers *numbers, guint row, guint column)
{
    double value = 0;
    const char *name = tr_numbers_get(numbers, row, column, &value);
    return name ? tr_text_excerpt(name) : g_strdup(tr_number_round(value, column == 0 ? 9 : 6).text);
}

/* The focus is on a whole row, so that is what a screen reader says. */
static void name_row(GtkWidget *cell, const TrNumbers *numbers, guint row)
{
    g_autoptr(GString) name = g_string_new(NULL);
    for (guint column = 0; column < numbers->headings->len; column++) {
        g_autofree char *text = text_of(numbers, row, column);
        g_string_append_printf(name, "%s%s: %s", column > 0 ? "; " : "",
                               (char *)numbers->headings->pdata[column], text);
    }
    tr_widget_set_name(gtk_widget_get_parent(gtk_widget_get_parent(cell)), name->str);
}

static void set_up_cell(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "css-classes",
                                               (const char *[]){"numeric", NULL}, "xalign", 0.0, NULL));
}

static void bind_cell(GtkListItemFactory *factory, GtkListItem *item, gpointer numbers)
{
    guint column = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(factory), "column"));
    g_autofree char *text = text_of(numbers, gtk_list_item_get_position(item), column);
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)), text);
    if (column == 0)
        name_row(gtk_list_item_get_child(item), numbers, gtk_list_item_get_position(item));
}

GtkWidget *tr_numbers_widget_new(TrNumbers *numbers)
{
    GtkStringList *rows = gtk_string_list_new(NULL);
    for (guint row = 0; row < tr_numbers_count_rows(numbers); row++)
        gtk_string_list_append(rows, "");
    GtkWidget *table = gtk_column_view_new(GTK_SELECTION_MODEL(gtk_single_selection_new(G_LIST_MODEL(rows))));
    g_object_set_data_full(G_OBJECT(table), "numbers", numbers, (GDestroyNotify)tr_numbers_free);
    gtk_column_view_set_reorderable(GTK_COLUMN_VIEW(table), FALSE);
    gtk_widget_add_css_class(table, "data-table");
    tr_widget_set_name(table, _("Numbers"));
    for (guint i = 0; i < numbers->headings->len; i++) {
        GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
        g_object_set_data(G_OBJECT(factory), "column", GUINT_TO_POINTER(i));
        g_object_connect(factory, "signal::setup", set_up_cell, NULL, "signal::bind", bind_cell, numbers,
                         NULL);
        g_autofree char *heading = tr_text_excerpt(numbers->headings->pdata[i]);
        g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(heading, factory);
        gtk_column_view_column_set_expand(column, TRUE);
        gtk_column_view_append_column(GTK_COLUMN_VIEW(table), column);
    }
    return table;
}
