/* Opening a scenario in a window. The one that is open stays until the new one has been read in full and the
 * user has been asked about unsaved work. */
#pragma once

#include "app/window.h"

void tr_opening_choose(TrWindow *window);
void tr_opening_open_file(TrWindow *window, GFile *file);
void tr_opening_open_example(TrWindow *window, const char *id);

/* A model with nothing in it yet, ready for its first equation. */
void tr_opening_open_blank(TrWindow *window);
