/* An entry for an exact number, with a decimal point or comma. GtkSpinButton would round 1e-8 to 0.
 * Enter or leaving submits it; Escape restores it. Text that is refused stays, marked, beside the reason.
 * One with a placeholder may be left empty, which is NAN. */
#pragma once

#include <gtk/gtk.h>

#define TR_TYPE_NUMBER_ENTRY (tr_number_entry_get_type())
G_DECLARE_FINAL_TYPE(TrNumberEntry, tr_number_entry, TR, NUMBER_ENTRY, GtkEntry)

typedef gboolean (*TrSubmitFunc)(gpointer data, double value, GError **error);

/* `problem` is where a refusal is explained. */
void tr_number_entry_connect(TrNumberEntry *self, TrSubmitFunc submit, gpointer data, GtkLabel *problem);

/* In characters. It widens for a longer value. */
void tr_number_entry_set_least_width(TrNumberEntry *self, int width);

/* What is being typed stays, unless the value is a new one. */
void tr_number_entry_set_value(TrNumberEntry *self, double value);

/* The number in the text, even if it was refused; otherwise the value. */
double tr_number_entry_get_typed(TrNumberEntry *self);

/* As Enter does. FALSE if the text is refused. */
gboolean tr_number_entry_submit(TrNumberEntry *self);

/* Drops what was typed and any refusal. */
void tr_number_entry_restore(TrNumberEntry *self);

/* Submits what is being typed anywhere in `window`, so that a shortcut acts on what the user sees. */
void tr_number_entry_submit_focused(GtkWindow *window);
