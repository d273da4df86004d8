/* Shows the food web of a lab's run, at its playhead. The signal "changed" follows a new web or selection,
 * and "selected" the user's choice of one. */
#pragma once

#include "app/state/lab.h"
#include "plot/web-figure.h"

#include <gtk/gtk.h>

#define TR_TYPE_WEB_VIEW (tr_web_view_get_type())
G_DECLARE_FINAL_TYPE(TrWebView, tr_web_view, TR, WEB_VIEW, GtkWidget)

/* `lab` must outlive it. */
void tr_web_view_bind(TrWebView *self, TrLab *lab);

/* NULL until there is one with the document's present names. */
const TrWeb *tr_web_view_get_web(TrWebView *self);

TrPair tr_web_view_get_selected(TrWebView *self);
void tr_web_view_select(TrWebView *self, TrPair pair);
