/* Every dialog, in one place, because later versions of GTK and libadwaita replace their classes. */
#pragma once

#include <adwaita.h>

/* Of tables, and of workbooks, for which there is advice. */
#define TR_TABLE_SUFFIXES "csv tsv tab txt dat prn xls xlsx xlsm ods"

/* `file` is NULL if the user cancelled. */
typedef void (*TrFileFunc)(GFile *file, gpointer data);
typedef void (*TrAnswerFunc)(const char *answer, gpointer data);

typedef struct {
    const char *id;
    const char *label;
    AdwResponseAppearance appearance;
} TrAnswer;

void tr_dialog_tell(GtkWindow *window, const char *heading, const char *body);

/* Beside the `answers`, which end in one without an id, there is always "cancel". */
void tr_dialog_ask(GtkWindow *window, const char *heading, const char *body, const TrAnswer *answers,
                   TrAnswerFunc then, gpointer data);

/* `near` may be NULL; otherwise the chooser starts in its folder. */
void tr_dialog_choose_to_open(GtkWindow *window, GFile *near, TrFileFunc then, gpointer data);
void tr_dialog_choose_table(GtkWindow *window, GFile *near, TrFileFunc then, gpointer data);
void tr_dialog_choose_to_save(GtkWindow *window, GFile *near, const char *name, TrFileFunc then,
                              gpointer data);
