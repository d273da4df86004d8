/* The model as editable equations: its species, parameters, definitions, invariant and notes. */
#pragma once

#include "app/state/lab.h"

#include <adwaita.h>

#define TR_TYPE_EQUATIONS_PAGE (tr_equations_page_get_type())
G_DECLARE_FINAL_TYPE(TrEquationsPage, tr_equations_page, TR, EQUATIONS_PAGE, AdwBin)

/* `lab` must outlive it. */
void tr_equations_page_bind(TrEquationsPage *self, TrLab *lab);

/* Moves the focus to the declaration at `index`, with its formula selected if it is to be typed over. The
 * page must be in view. */
void tr_equations_page_go_to(TrEquationsPage *self, guint index, gboolean type_over);
