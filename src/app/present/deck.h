/* The scenarios that a presentation steps through: an example's variants, or else those of all open windows.
 */
#pragma once

#include "app/session.h"

typedef struct TrDeck TrDeck;

/* The deck starts at the scenario of `session`. It must be freed before any session is. */
TrDeck *tr_deck_new(TrSession *session);
void tr_deck_free(TrDeck *deck);

guint tr_deck_count(const TrDeck *deck);
guint tr_deck_position(const TrDeck *deck);

/* Returns FALSE if there is no scenario in that direction. */
gboolean tr_deck_step(TrDeck *deck, int direction);

/* Edits to a variant last as long as the deck does. */
TrLab *tr_deck_get_lab(TrDeck *deck);

/* The session that has the present scenario; NULL for a variant that no window has open. */
TrSession *tr_deck_get_session(const TrDeck *deck);
