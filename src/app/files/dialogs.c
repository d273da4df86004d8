#include "app/files/dialogs.h"

#include "app/widgets/common.h"
#include "base/text.h"
#include "config.h"
#include "formats/formats.h"

#include <glib/gi18n.h>

typedef struct {
    TrFileFunc file_chosen;
    TrChoiceFunc answered;
    gpointer data;
    TrFileFunc other_file_chosen;
} Callbacks;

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

static void on_answer(AdwMessageDialog *dialog, const char *answer, Callbacks *callbacks)
{
    g_signal_handlers_disconnect_by_data(dialog, callbacks);
    callbacks->answered(answer, callbacks->data);
    g_free(callbacks);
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
                     g_memdup2(&(Callbacks){NULL, then, data}, sizeof(Callbacks)));
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_chosen(GtkFileChooser *chooser, int response, Callbacks *callbacks)
{
    g_autoptr(GListModel) files =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files(chooser) : NULL;
    g_autoptr(GFile) first = files ? g_list_model_get_item(files, 0) : NULL;
    for (guint i = 1; files && i < g_list_model_get_n_items(files); i++) {
        g_autoptr(GFile) file = g_list_model_get_item(files, i);
        callbacks->other_file_chosen(file, callbacks->data);
    }
    callbacks->file_chosen(first, callbacks->data);
    g_free(callbacks);
    g_object_unref(chooser);
}

/* `suffixes` are separated by blanks; NULL takes every file. */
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

static void choose(GtkWindow *window, TrChooserOptions options, GFile *near, const char *name,
                   Callbacks callbacks)
{
    GtkFileChooserAction action = name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN;
    GtkFileChooser *chooser =
        GTK_FILE_CHOOSER(gtk_file_chooser_native_new(options.title, window, action, NULL, NULL));
    g_autoptr(GFile) folder = near ? g_file_get_parent(near) : NULL;
    add_filter(chooser, options.filter, options.suffixes);
    add_filter(chooser, _("All Files"), NULL);
    if (folder)
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    if (name)
        gtk_file_chooser_set_current_name(chooser, name);
    g_signal_connect(chooser, "response", G_CALLBACK(on_chosen), g_memdup2(&callbacks, sizeof callbacks));
    gtk_file_chooser_set_select_multiple(chooser, callbacks.other_file_chosen != NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void tr_dialog_choose_to_open(GtkWindow *window, GFile *near, TrFileFunc then, TrFileFunc other,
                              gpointer data)
{
    choose(window,
           (TrChooserOptions){_("Open Scenario"), _("Scenarios"),
                              tr_format_list_suffixes(tr_format_reads_scenarios, NULL)},
           near, NULL, (Callbacks){then, NULL, data, other});
}

void tr_dialog_choose_table(GtkWindow *window, GFile *near, TrFileFunc then, gpointer data)
{
    choose(window,
           (TrChooserOptions){_("Import Table"), _("Tables"),
                              tr_format_list_suffixes(tr_format_reads_tables, NULL)},
           near, NULL, (Callbacks){then, NULL, data});
}

typedef struct {
    GtkWindow *window;
    TrChooserOptions options;
    GFile *file;
    TrFileFunc then;
    gpointer data;
} SaveChoice;

static void finish_choice(SaveChoice *choice, GFile *file)
{
    choice->then(file, choice->data);
    g_clear_object(&choice->file);
    g_free(choice);
}

static void on_replace_answered(const char *answer, gpointer choice)
{
    finish_choice(choice, g_str_equal(answer, "replace") ? ((SaveChoice *)choice)->file : NULL);
}

/* The chooser has asked about replacing the name as typed, but not the name with its extension added. */
static void on_name_chosen(GFile *file, gpointer data)
{
    SaveChoice *choice = data;
    g_autofree char *name = file ? g_file_get_basename(file) : NULL;
    g_autoptr(GFile) folder = file ? g_file_get_parent(file) : NULL;
    if (!folder || tr_text_has_suffix(name, choice->options.suffixes)) {
        finish_choice(choice, file);
        return;
    }
    g_autofree char *longer = g_strconcat(name, ".", choice->options.extension, NULL);
    g_autofree char *shown = tr_text_excerpt(longer);
    g_autofree char *heading = g_strdup_printf(_("“%s” Already Exists"), shown);
    choice->file = g_file_get_child(folder, longer);
    if (g_file_query_exists(choice->file, NULL))
        tr_dialog_ask(choice->window, heading, _("Replacing it loses what it holds."),
                      (TrChoice[]){{"replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE}, {0}},
                      on_replace_answered, choice);
    else
        finish_choice(choice, choice->file);
}

void tr_dialog_choose_to_save(GtkWindow *window, TrChooserOptions options, GFile *near, const char *title,
                              TrFileFunc then, gpointer data)
{
    g_autofree char *name = tr_text_has_suffix(title, options.suffixes)
                                ? g_strdup(title)
                                : g_strconcat(title, ".", options.extension, NULL);
    choose(window, options, near, g_strdelimit(name, "/\\:*?\"<>|", '-'),
           (Callbacks){on_name_chosen, NULL,
                       g_memdup2(&(SaveChoice){window, options, NULL, then, data}, sizeof(SaveChoice))});
}
