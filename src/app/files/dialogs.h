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

/* Beside the `answers`, which end in one without an id, there is always "cancel". */
void tr_dialog_ask(GtkWindow *window, const char *heading, const char *body, const TrChoice *answers,
                   TrChoiceFunc then, gpointer data);

/* Its strings must last until the choice is made. */
typedef struct {
    const char *title;
    const char *filter;
    const char *suffixes;  /* parted by blanks */
    const char *extension; /* for a name that is typed with none of them */
} TrChooserOptions;

/* `near` may be NULL; otherwise the chooser starts in its folder. Of several files, all but the first go to
 * `other`, beforehand. */
void tr_dialog_choose_to_open(GtkWindow *window, GFile *near, TrFileFunc then, TrFileFunc other,
                              gpointer data);
void tr_dialog_choose_table(GtkWindow *window, GFile *near, TrFileFunc then, gpointer data);

/* The name that it suggests is made from `title`. */
void tr_dialog_choose_to_save(GtkWindow *window, TrChooserOptions options, GFile *near, const char *title,
                              TrFileFunc then, gpointer data);
