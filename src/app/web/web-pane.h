/* The food web, with a sentence about the selected link and a menu to declare its kind. */
#pragma once

#include "app/panes/pane.h"

#define TR_TYPE_WEB_PANE (tr_web_pane_get_type())
G_DECLARE_FINAL_TYPE(TrWebPane, tr_web_pane, TR, WEB_PANE, TrPane)
