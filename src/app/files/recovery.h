#pragma once

#include "app/window.h"

/* Asks about the autosaves that a crash has left, if any. Each recovered autosave gets a window. Any that are
 * neither recovered nor discarded are offered again at the next start. */
void tr_recovery_offer(TrWindow *window);
