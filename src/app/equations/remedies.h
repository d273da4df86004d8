/* What is wrong with a draft, and buttons that mend it. The signal "mended" comes before a button acts. */
#pragma once

#include "app/state/document.h"
#include "model/edit/diagnosis.h"

#include <gtk/gtk.h>

#define TR_TYPE_REMEDIES (tr_remedies_get_type())
G_DECLARE_FINAL_TYPE(TrRemedies, tr_remedies, TR, REMEDIES, GtkBox)

/* Binds the widget to the declaration with this id. */
void tr_remedies_bind(TrRemedies *self, TrDocument *document, guint id);

/* The widget is hidden if the diagnosis has no message. */
void tr_remedies_show(TrRemedies *self, const TrDiagnosis *diagnosis);
