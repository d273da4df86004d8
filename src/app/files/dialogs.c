#include "app/files/dialogs.h"

#include "app/widgets/common.h"
#include "base/text.h"
#include "config.h"
#include "formats/formats.h"

#include <glib/gi18n.h>

typedef struct {
    TrFileFunc then_file;
    TrChoiceFunc then_answer;
    gpointer data;
    TrFileFunc then_other;
} Sequel;

void tr_dialog_tell(GtkWindow *window, const char *heading, const char *body)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, heading, body));
    adw_message_dialog_add_response(dialog, "close", _("_Close"));
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

void tr_dialog_about(GtkWindow *window)
{
    adw_show_about_window(window, "application-name", g_get_application_name(), "application-icon", TR_APP_ID,
                          "version", TR_VERSION, "developer-name", _("A laboratory for population dynamics"),
                          "license-type", GTK_LICENSE_GPL_3_0, "comments",
                          _("The examples’ notes credit the texts behind them. The Portuguese "
                            "translation was made by a language model."),
                          NULL);
}

static void on_answer(AdwMessageDialog *dialog, const char *answer, Sequel *sequel)
{
    g_signal_handlers_disconnect_by_data(dialog, sequel);
    sequel->then_answer(answer, sequel->data);
    g_free(sequel);
}

void tr_dialog_ask(GtkWindow *window, const char *heading, const char *body, const TrChoice *answers,
                   TrChoiceFunc then, gpointer data)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, heading, body));
    tr_window_may_outlive_parent(dialog);
    adw_message_dialog_add_response(dialog, "cancel", _("_Cancel"));
    adw_message_dialog_set_close_response(dialog, "cancel");
    for (; answers->id; answers++) {
        adw_message_dialog_add_response(dialog, answers->id, answers->label);
        adw_message_dialog_set_response_appearance(dialog, answers->id, answers->appearance);
        if (answers->appearance == ADW_RESPONSE_SUGGESTED)
            adw_message_dialog_set_default_response(dialog, answers->id);
    }
    g_signal_connect(dialog, "response", G_CALLBACK(on_answer),
                     g_memdup2(&(Sequel){NULL, then, data}, sizeof(Sequel)));
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_chosen(GtkFileChooser *chooser, int response, Sequel *sequel)
{
    g_autoptr(GListModel) files =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files(chooser) : NULL;
    g_autoptr(GFile) first = files ? g_list_model_get_item(files, 0) : NULL;
    for (guint i = 1; files && i < g_list_model_get_n_items(files); i++) {
        g_autoptr(GFile) file = g_list_model_get_item(files, i);
        sequel->then_other(file, sequel->data);
    }
    sequel->then_file(first, sequel->data);
    g_free(sequel);
    g_object_unref(chooser);
}

/* `suffixes` are parted by blanks; NULL takes every file. */
static void add_filter(GtkFileChooser *chooser, const char *name, const char *suffixes)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    g_auto(GStrv) list = g_strsplit(suffixes ? suffixes : "", " ", -1);
    gtk_file_filter_set_name(filter, name);
    for (guint i = 0; list[i]; i++)
        gtk_file_filter_add_suffix(filter, list[i]);
    if (!suffixes)
        gtk_file_filter_add_pattern(filter, "*");
    gtk_file_chooser_add_filter(chooser, filter);
}

static void choose(GtkWindow *window, TrPurpose purpose, GFile *near, const char *name, Sequel sequel)
{
    GtkFileChooserAction action = name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN;
    GtkFileChooser *chooser =
        GTK_FILE_CHOOSER(gtk_file_chooser_native_new(purpose.title, window, action, NULL, NULL));
    g_autoptr(GFile) folder = near ? g_file_get_parent(near) : NULL;
    add_filter(chooser, purpose.filter, purpose.suffixes);
    add_filter(chooser, _("All Files"), NULL);
    if (folder)
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    if (name)
        gtk_file_chooser_set_current_name(chooser, name);
    g_signal_connect(chooser, "response", G_CALLBACK(on_chosen), g_memdup2(&sequel, sizeof sequel));
    gtk_file_chooser_set_select_multiple(chooser, sequel.then_other != NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void tr_dialog_choose_to_open(GtkWindow *window, GFile *near, TrFileFunc then, TrFileFunc other,
                              gpointer data)
{
    choose(window,
           (TrPurpose){_("Open Scenario"), _("Scenarios"),
                       tr_format_list_suffixes(tr_format_reads_scenarios, NULL)},
           near, NULL, (Sequel){then, NULL, data, other});
}

void tr_dialog_choose_table(GtkWindow *window, GFile *near, TrFileFunc then, gpointer data)
{
    choose(window,
           (TrPurpose){_("Import Table"), _("Tables"), tr_format_list_suffixes(tr_format_reads_tables, NULL)},
           near, NULL, (Sequel){then, NULL, data});
}

typedef struct {
    GtkWindow *window;
    TrPurpose purpose;
    GFile *file;
    TrFileFunc then;
    gpointer data;
} Naming;

static void finish_naming(Naming *naming, GFile *file)
{
    naming->then(file, naming->data);
    g_clear_object(&naming->file);
    g_free(naming);
}

static void on_replace_answered(const char *answer, gpointer naming)
{
    finish_naming(naming, g_str_equal(answer, "replace") ? ((Naming *)naming)->file : NULL);
}

/* The chooser has asked about replacing the name as typed, but not the name with its extension added. */
static void on_named(GFile *file, gpointer data)
{
    Naming *naming = data;
    g_autofree char *name = file ? g_file_get_basename(file) : NULL;
    g_autoptr(GFile) folder = file ? g_file_get_parent(file) : NULL;
    if (!folder || tr_text_has_suffix(name, naming->purpose.suffixes)) {
        finish_naming(naming, file);
        return;
    }
    g_autofree char *longer = g_strconcat(name, ".", naming->purpose.extension, NULL);
    g_autofree char *shown = tr_text_excerpt(longer);
    g_autofree char *heading = g_strdup_printf(_("“%s” Already Exists"), shown);
    naming->file = g_file_get_child(folder, longer);
    if (g_file_query_exists(naming->file, NULL))
        tr_dialog_ask(naming->window, heading, _("Replacing it loses what it holds."),
                      (TrChoice[]){{"replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE}, {0}},
                      on_replace_answered, naming);
    else
        finish_naming(naming, naming->file);
}

void tr_dialog_choose_to_save(GtkWindow *window, TrPurpose purpose, GFile *near, const char *title,
                              TrFileFunc then, gpointer data)
{
    g_autofree char *name = tr_text_has_suffix(title, purpose.suffixes)
                                ? g_strdup(title)
                                : g_strconcat(title, ".", purpose.extension, NULL);
    choose(window, purpose, near, g_strdelimit(name, "/\\:*?\"<>|", '-'),
           (Sequel){on_named, NULL, g_memdup2(&(Naming){window, purpose, NULL, then, data}, sizeof(Naming))});
}
