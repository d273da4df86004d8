/* Shows the food web of a lab's run, at its playhead. The signal "changed" follows a new web or selection,
 * and "selected" the user's choice of one. */
#pragma once

#include "app/state/lab.h"
#include "plot/web/web-figure.h"

#include <gtk/gtk.h>

#define TR_TYPE_WEB_WIDGET (tr_web_widget_get_type())
G_DECLARE_FINAL_TYPE(TrWebWidget, tr_web_widget, TR, WEB_WIDGET, GtkWidget)

/* `lab` must outlive it. */
void tr_web_widget_bind(TrWebWidget *self, TrLab *lab);

/* NULL until there is one with the document's present names. */
const TrWeb *tr_web_widget_get_web(TrWebWidget *self);

TrPair tr_web_widget_get_selected(TrWebWidget *self);
void tr_web_widget_select(TrWebWidget *self, TrPair pair);
