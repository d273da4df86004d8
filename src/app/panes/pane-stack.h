/* A pane for each page beside the time series. The stack shows the document's present page, and hides the
 * tabs of pages that are not offered.
 *
 * Signal: "sliders-chosen", from any of its panes. */

#pragma once

#include "app/panes/pane.h"

#define TR_TYPE_PANE_STACK (tr_pane_stack_get_type())
G_DECLARE_FINAL_TYPE(TrPaneStack, tr_pane_stack, TR, PANE_STACK, GtkBox)

/* The stack must already be in its window. In a presentation it has no tabs or tools. */
void tr_pane_stack_bind(TrPaneStack *self, TrLab *lab, gboolean is_presented);

/* NULL for a view without a page of its own. */
TrPane *tr_pane_stack_get_pane(TrPaneStack *self, const TrView *view);

/* Calls `func` with each pane. */
void tr_pane_stack_each(TrPaneStack *self, void (*func)(TrPane *pane));
