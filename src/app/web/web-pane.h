/* The food web, with a line on what is selected and a way to declare it otherwise. */
#pragma once

#include "app/web/web-widget.h"

#define TR_TYPE_WEB_PANE (tr_web_pane_get_type())
G_DECLARE_FINAL_TYPE(TrWebPane, tr_web_pane, TR, WEB_PANE, GtkBox)

void tr_web_pane_bind(TrWebPane *self, TrLab *lab);

/* Its controls, for a header above it. */
GtkWidget *tr_web_pane_get_tools(TrWebPane *self);

TrWebWidget *tr_web_pane_get_view(TrWebPane *self);
