/* The pane of a view that needs no controls. It shows what an export of the view would, with the lab's
 * results. Those have no herd, so a view that needs one must have a pane of its own. */

#pragma once

#include "app/panes/pane.h"

#define TR_TYPE_PLAIN_PANE (tr_plain_pane_get_type())
G_DECLARE_FINAL_TYPE(TrPlainPane, tr_plain_pane, TR, PLAIN_PANE, TrPane)
