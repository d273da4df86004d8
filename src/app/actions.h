/* A window's commands, and their keys. */
#pragma once

#include "app/window.h"

/* The window must have its document. */
void tr_actions_attach(TrWindow *window);

void tr_actions_set_accelerators(GtkApplication *application);
