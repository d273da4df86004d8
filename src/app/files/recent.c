#include "app/files/recent.h"

#include "base/text.h"

#include <glib/gi18n.h>
#include <gtk/gtk.h>

#define APPLICATION "Trophic"

enum {
    MOST_RECENT = 10,
};

void tr_recent_add(GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    GtkRecentData data = {.mime_type = (char *)"application/json",
                          .app_name = (char *)APPLICATION,
                          .app_exec = (char *)"trophic %u"};
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

void tr_recent_remove(GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    gtk_recent_manager_remove_item(gtk_recent_manager_get_default(), uri, NULL);
}

char *tr_recent_display_name(GFile *file)
{
    g_autofree char *name = g_file_get_basename(file);
    return tr_text_excerpt(name ? name : "");
}

static void append_text(GMenu *menu, const char *text, const char *action, const char *target)
{
    g_autoptr(GString) label = g_string_new(text);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}

static int newest_first(gconstpointer first, gconstpointer second)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)second),
                               gtk_recent_info_get_modified((GtkRecentInfo *)first));
}

/* The item names the folder too, as two classes may each have a lesson.json. */
static void append_file(GMenu *menu, const char *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(uri);
    g_autoptr(GFile) parent = g_file_get_parent(file);
    g_autofree char *name = tr_recent_display_name(file);
    g_autofree char *folder = parent ? tr_recent_display_name(parent) : g_strdup("");
    g_autofree char *text = g_strdup_printf("%s — %s", name, folder);
    append_text(menu, text, "win.open-uri", uri);
}

static void fill(GMenu *menu)
{
    GList *items = g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), newest_first);
    g_menu_remove_all(menu);
    for (GList *item = items; item && g_menu_model_get_n_items(G_MENU_MODEL(menu)) < MOST_RECENT;
         item = item->next)
        if (gtk_recent_info_has_application(item->data, APPLICATION))
            append_file(menu, gtk_recent_info_get_uri(item->data));
    if (g_menu_model_get_n_items(G_MENU_MODEL(menu)) == 0)
        g_menu_append(menu, _("No Recent Files"), "win.none");
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
}

GMenuModel *tr_recent_menu_new(void)
{
    GMenu *menu = g_menu_new();
    g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(fill), menu,
                            G_CONNECT_SWAPPED);
    fill(menu);
    return G_MENU_MODEL(menu);
}
