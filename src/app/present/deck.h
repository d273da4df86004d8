/* The scenarios that a presentation steps through: an example's variants, or else those of all open windows.
 */
#pragma once

#include "app/session.h"

typedef struct TrDeck TrDeck;

/* It starts at the scenario of `window`. It must be freed before any window is. */
TrDeck *tr_deck_new(TrSession *session);
void tr_deck_free(TrDeck *deck);

guint tr_deck_count(const TrDeck *deck);
guint tr_deck_position(const TrDeck *deck);

/* FALSE at either end. */
gboolean tr_deck_step(TrDeck *deck, int direction);

/* A variant keeps what is done to it for as long as the deck lasts. */
TrLab *tr_deck_get_lab(TrDeck *deck);

/* The window that has the scenario, or NULL. */
TrSession *tr_deck_get_session(const TrDeck *deck);
