/* The scenario's title, time unit and notes. */
#pragma once

#include "app/state/document.h"

#include <gtk/gtk.h>

#define TR_TYPE_ABOUT_FORM (tr_about_form_get_type())
G_DECLARE_FINAL_TYPE(TrAboutForm, tr_about_form, TR, ABOUT_FORM, GtkGrid)

/* `document` must outlive the form. */
void tr_about_form_bind(TrAboutForm *self, TrDocument *document);
