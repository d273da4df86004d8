/* Every dialog, in one place, because later versions of GTK and libadwaita replace their classes. */
#pragma once

#include <adwaita.h>

/* `file` is NULL if the user cancelled. */
typedef void (*TrFileFunc)(GFile *file, gpointer data);
typedef void (*TrChoiceFunc)(const char *answer, gpointer data);

typedef struct {
    const char *id;
    const char *label;
    AdwResponseAppearance appearance;
} TrChoice;

void tr_dialog_tell(GtkWindow *window, const char *heading, const char *body);

void tr_dialog_about(GtkWindow *window);

/* `answers` ends in an entry without an id. The answer "cancel" is always added. */
void tr_dialog_ask(GtkWindow *window, const char *heading, const char *body, const TrChoice *answers,
                   TrChoiceFunc then, gpointer data);

/* The strings must stay valid until the user has chosen. */
typedef struct {
    const char *title;
    const char *filter;
    const char *suffixes;  /* separated by blanks */
    const char *extension; /* added to a name that is typed with none of the suffixes */
} TrChooserOptions;

/* The chooser starts in the folder of `near`, unless that is NULL. If several files are chosen, `other` is
 * called for each one after the first, and then `then` for the first. */
void tr_dialog_choose_to_open(GtkWindow *window, GFile *near, TrFileFunc then, TrFileFunc other,
                              gpointer data);
void tr_dialog_choose_table(GtkWindow *window, GFile *near, TrFileFunc then, gpointer data);

/* The suggested file name is made from `title`. */
void tr_dialog_choose_to_save(GtkWindow *window, TrChooserOptions options, GFile *near, const char *title,
                              TrFileFunc then, gpointer data);
