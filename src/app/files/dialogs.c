#include "app/files/dialogs.h"

#include <glib/gi18n.h>

typedef struct {
    TrFileFunc then_file;
    TrAnswerFunc then_answer;
    gpointer data;
} Sequel;

void tr_dialog_tell(GtkWindow *window, const char *heading, const char *body)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, heading, body));
    adw_message_dialog_add_response(dialog, "close", _("_Close"));
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_answer(AdwMessageDialog *dialog, const char *answer, Sequel *sequel)
{
    g_signal_handlers_disconnect_by_data(dialog, sequel);
    sequel->then_answer(answer, sequel->data);
    g_free(sequel);
}

void tr_dialog_ask(GtkWindow *window, const char *heading, const char *body, const TrAnswer *answers,
                   TrAnswerFunc then, gpointer data)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, heading, body));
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
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    sequel->then_file(file, sequel->data);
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

typedef struct {
    const char *title;
    const char *filter;
    const char *suffixes;
} Purpose;

static void choose(GtkWindow *window, Purpose purpose, GFile *near, const char *name, TrFileFunc then,
                   gpointer data)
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
    g_signal_connect(chooser, "response", G_CALLBACK(on_chosen),
                     g_memdup2(&(Sequel){then, NULL, data}, sizeof(Sequel)));
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void tr_dialog_choose_to_open(GtkWindow *window, GFile *near, TrFileFunc then, gpointer data)
{
    choose(window, (Purpose){_("Open Scenario"), _("Scenarios"), "json"}, near, NULL, then, data);
}

void tr_dialog_choose_table(GtkWindow *window, GFile *near, TrFileFunc then, gpointer data)
{
    choose(window, (Purpose){_("Import Table"), _("Tables"), TR_TABLE_SUFFIXES}, near, NULL, then, data);
}

void tr_dialog_choose_to_save(GtkWindow *window, GFile *near, const char *name, TrFileFunc then,
                              gpointer data)
{
    choose(window, (Purpose){_("Save Scenario"), _("Scenarios"), "json"}, near, name, then, data);
}
