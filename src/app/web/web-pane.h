/* The food web, with a line on what is selected and a way to declare it otherwise. */
#pragma once

#include "app/panes/pane.h"

#define TR_TYPE_WEB_PANE (tr_web_pane_get_type())
G_DECLARE_FINAL_TYPE(TrWebPane, tr_web_pane, TR, WEB_PANE, TrPane)
