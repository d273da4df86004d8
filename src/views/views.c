#include "views/views.h"

#include "kinds/kinds.h"

extern const TrView tr_view_time, tr_view_phase, tr_view_web, tr_view_matrix, tr_view_agents, tr_view_sweep;

const TrView *const tr_views[] = {
    &tr_view_time, &tr_view_phase, &tr_view_web, &tr_view_matrix, &tr_view_agents, &tr_view_sweep, NULL,
};

const TrView *tr_view_find(const char *id)
{
    const TrView *const *view = tr_views;
    while (*view && !g_str_equal((*view)->id, id))
        view++;
    return *view;
}

GStrv tr_view_list_ids(gboolean only_pages)
{
    g_autoptr(GStrvBuilder) ids = g_strv_builder_new();
    for (const TrView *const *view = tr_views; *view; view++)
        if ((*view)->tab || !only_pages)
            g_strv_builder_add(ids, (*view)->id);
    return g_strv_builder_end(ids);
}

gboolean tr_view_is_offered(const TrView *view, const TrScenario *scenario)
{
    return tr_kind_supports(scenario, view->features, NULL);
}

const TrView *tr_view_find_page(const char *id)
{
    const TrView *const *view = tr_views;
    while (*view && !((*view)->tab && (!id || g_str_equal((*view)->id, id))))
        view++;
    return *view;
}

const TrView *tr_view_choose_page(const TrView *page, const TrScenario *scenario)
{
    if (tr_view_is_offered(page, scenario))
        return page;
    const TrView *const *view = tr_views;
    while (*view && !((*view)->tab && tr_view_is_offered(*view, scenario)))
        view++;
    return *view;
}

const TrView *tr_view_choose_beside(const TrView *page, const TrScenario *scenario)
{
    const TrView *view = tr_view_choose_page(page, scenario);
    return view && view->choose_variant ? view->choose_variant(&scenario->view) : view;
}
