/* The table of views. A view with a tab is a page, and one page is shown beside the time series. */

#pragma once

#include "views/view.h"

/* In the order of a menu, ending in NULL. */
extern const TrView *const tr_views[];

#define TR_TIME_VIEW (tr_views[0])

/* Returns NULL if no view has this id. */
const TrView *tr_view_find(const char *id);

/* The ids of all the views, or of the pages, in order. Free it with g_strfreev(). */
GStrv tr_view_list_ids(gboolean only_pages);

/* Whether the scenario's kind of model supports the view. */
gboolean tr_view_is_offered(const TrView *view, const TrScenario *scenario);

/* The page with this id; for NULL, the first. */
const TrView *tr_view_find_page(const char *id);

/* `page` if that is offered, and otherwise the first page that is; NULL if none is. */
const TrView *tr_view_choose_page(const TrView *page, const TrScenario *scenario);

/* The view shown beside the time series: the page that tr_view_choose_page() gives, or its variant. */
const TrView *tr_view_choose_beside(const TrView *page, const TrScenario *scenario);
