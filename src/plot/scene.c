#include "plot/scene.h"

#include <glib/gi18n.h>

const char *const tr_picture_names[] = {"time", "phase", "web", "matrix", "agents", "sweep", NULL};

const char *tr_picture_title(TrPicture picture)
{
    const char *titles[] = {_("Time series"),        _("Phase plane"), _("Food web"),
                            _("Interaction matrix"), _("Individuals"), _("Sweep")};
    return titles[picture];
}

TrPicture tr_picture_of_page(const TrViewSettings *view)
{
    return view->page == TR_PAGE_AGENTS  ? TR_PICTURE_AGENTS
           : view->page == TR_PAGE_SWEEP ? TR_PICTURE_SWEEP
           : view->page != TR_PAGE_WEB   ? TR_PICTURE_PHASE
           : view->matrix                ? TR_PICTURE_MATRIX
                                         : TR_PICTURE_WEB;
}

TrScene tr_scene_copy(const TrScene *scene)
{
    TrScene copy = *scene;
    copy.scenario = tr_scenario_ref(scene->scenario);
    copy.run = scene->run ? tr_run_ref(scene->run) : NULL;
    copy.census = scene->census ? tr_census_ref(scene->census) : NULL;
    copy.ensemble = scene->ensemble ? tr_census_ref(scene->ensemble) : NULL;
    copy.sweep = scene->sweep ? tr_sweep_ref(scene->sweep) : NULL;
    return copy;
}

void tr_scene_clear(TrScene *scene)
{
    g_clear_pointer(&scene->scenario, tr_scenario_unref);
    g_clear_pointer(&scene->run, tr_run_unref);
    g_clear_pointer(&scene->census, tr_census_unref);
    g_clear_pointer(&scene->ensemble, tr_census_unref);
    g_clear_pointer(&scene->sweep, tr_sweep_unref);
}
