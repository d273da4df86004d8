/* A window's commands. */
#pragma once

#include "app/window.h"

/* The window must have its document. */
void tr_actions_attach(TrWindow *window);
