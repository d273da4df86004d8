/* One example in the gallery: a button with its picture and its title. */
#pragma once

#include "io/scenario/examples.h"

#include <gtk/gtk.h>

#define TR_TYPE_CARD (tr_card_get_type())
G_DECLARE_FINAL_TYPE(TrCard, tr_card, TR, CARD, GtkButton)

/* A click activates "gallery.choose" with the example's id. */
GtkWidget *tr_card_new(const TrExample *example);

/* Whether each of `words`, which are folded, is in its title, notes, labels or topic. */
gboolean tr_card_matches(TrCard *self, char **words);

/* From 0 for no match, through one in the notes and one in the title, to 3 for the very title. */
guint tr_card_rank(TrCard *self, char **words);
