/* A tick for each value that a fit may change, with the value and its standard error. */
#pragma once

#include "app/state/fitter.h"

#include <gtk/gtk.h>

#define TR_TYPE_FREE_LIST (tr_free_list_get_type())
G_DECLARE_FINAL_TYPE(TrFreeList, tr_free_list, TR, FREE_LIST, GtkBox)

/* With `is_brief`, the list has only the parameters' symbols, side by side. `fitter` must outlive the
 * list. */
void tr_free_list_bind(TrFreeList *self, TrFitter *fitter, gboolean is_brief);
