/* The observations, what a fit may change, and what it has found. */
#pragma once

#include "app/state/fitter.h"

#include <adwaita.h>

#define TR_TYPE_DATA_PAGE (tr_data_page_get_type())
G_DECLARE_FINAL_TYPE(TrDataPage, tr_data_page, TR, DATA_PAGE, AdwBin)

/* `fitter` must outlive the page. */
void tr_data_page_bind(TrDataPage *self, TrFitter *fitter);
