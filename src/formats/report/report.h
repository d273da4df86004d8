/* A PDF of one or two pages to hand in: the model, its values, its figures and what it shows. */
#pragma once

#include "plot/still.h"

/* Of the whole run of `still`, with the time series and the view that is saved beside it. NULL, with no
 * error, if it is interrupted. */
GBytes *tr_export_report(const TrStill *still, TrInterrupt interrupt, GError **error);
