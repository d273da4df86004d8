#include "plot/still.h"

#include "base/error.h"
#include "kinds/kinds.h"
#include "model/rules.h"
#include "plot/agents/arena.h"
#include "plot/figure/key.h"
#include "plot/sweep/sweep-figure.h"
#include "plot/time/lanes.h"
#include "plot/web/web-figure.h"
#include "results/orbits.h"

#include <glib/gi18n.h>

static gboolean solve(TrScene *scene, TrInterrupt interrupt, GError **error)
{
    g_autoptr(TrModel) model = scene->run ? NULL : tr_model_new(scene->scenario, error);
    g_autoptr(TrProblem) problem = model ? tr_problem_new(scene->scenario, model) : NULL;
    if (model)
        scene->run = tr_run_solve_until(scene->scenario, problem, interrupt);
    return scene->run && scene->run->finished;
}

static gboolean count(TrStill *still, TrInterrupt interrupt, GError **error)
{
    TrScene *scene = &still->scene;
    if (!tr_rules_exist(scene->scenario))
        return tr_fail(error, _("The scenario has no rules for individuals."));
    still->world = tr_world_new(scene->scenario, tr_scenario_seed(scene->scenario), error);
    if (!still->world || scene->census)
        return still->world != NULL;
    scene->census = tr_census_new(still->world);
    do
        tr_census_keep_herd(scene->census, still->world);
    while (tr_census_extend(scene->census, still->world, interrupt));
    return TRUE;
}

static double arena_time(const TrScene *scene)
{
    return fmin(scene->time, tr_census_reached(scene->census));
}

static gboolean sweep(TrScene *scene, TrInterrupt interrupt)
{
    g_auto(TrSweepPlan) plan = tr_sweep_plan_for_view(scene->scenario);
    scene->sweep = scene->sweep ? scene->sweep : tr_sweep_run(&plan, scene->run->model, NULL, interrupt);
    return scene->sweep != NULL;
}

static gboolean work_out(TrStill *still, TrInterrupt interrupt, GError **error)
{
    const TrScene *scene = &still->scene;
    const TrScenario *scenario = scene->scenario;
    if (scene->picture == TR_PICTURE_SWEEP)
        return sweep(&still->scene, interrupt);
    if (scene->picture == TR_PICTURE_AGENTS)
        return count(still, interrupt, error) &&
               tr_census_seek(scene->census, still->world, arena_time(scene), interrupt);
    if (scene->picture == TR_PICTURE_WEB || scene->picture == TR_PICTURE_MATRIX) {
        still->web = tr_web_new(scene->run, scenario);
        return TRUE;
    }
    if (scene->picture == TR_PICTURE_PHASE) {
        still->analysis = tr_analysis_begin(scene->run, fmin(scene->time, scenario->time.end), interrupt);
        still->orbits = tr_orbits_solve(scenario, scene->run->model, interrupt);
    } else if (scenario->view.page == TR_PAGE_AGENTS) {
        count(still, interrupt, NULL);
    }
    still->baseline = tr_orbits_solve_baseline(scenario, scene->run->model, interrupt);
    still->pinned = tr_orbits_solve_pinned(scenario, NULL, interrupt, error);
    return still->pinned != NULL;
}

TrStill *tr_still_new(const TrScene *scene, TrInterrupt interrupt, GError **error)
{
    g_autoptr(TrStill) still = g_new0(TrStill, 1);
    still->scene = tr_scene_copy(scene);
    gboolean done = solve(&still->scene, interrupt, error) && work_out(still, interrupt, error);
    return done && !tr_interrupted(interrupt) ? g_steal_pointer(&still) : NULL;
}

void tr_still_free(TrStill *still)
{
    g_clear_pointer(&still->analysis, tr_analysis_unref);
    g_clear_pointer(&still->orbits, g_ptr_array_unref);
    g_clear_pointer(&still->baseline, tr_run_unref);
    g_clear_pointer(&still->pinned, g_ptr_array_unref);
    g_clear_pointer(&still->web, tr_web_unref);
    g_clear_pointer(&still->world, tr_world_free);
    tr_scene_clear(&still->scene);
    g_free(still);
}

/* The timeline stands below the time series, as far as it fits in a quarter of the height. */
static void draw_with_words(TrFigure *figure, const TrViewport *viewport, cairo_t *cr)
{
    const TrScenario *scenario = figure->run->scenario;
    TrRect all = figure->bounds;
    TrLanes lanes = {0};
    if (figure->kind->x_is_time)
        tr_lanes_arrange(&lanes, scenario);
    double row = tr_lanes_row_height(&figure->theme);
    double below = row * fmin(lanes.n_rows, floor(all.height / 4 / row));
    double above = round(tr_key_draw(figure, cr, (TrRect){all.x, all.y, all.width, all.height / 3}));
    figure->bounds = (TrRect){all.x, all.y + above, all.width, all.height - above - below};
    tr_figure_lay_out(figure, viewport);
    tr_figure_draw_backdrop(figure, cr);
    figure->kind->draw_run(figure, cr);
    if (below == 0)
        return;
    cairo_save(cr);
    cairo_translate(cr, 0, all.y + all.height - below);
    cairo_rectangle(cr, all.x, 0, all.width, below - 1);
    cairo_clip(cr);
    tr_stage_draw(&(TrStage){&lanes, scenario, &figure->theme, figure->panels[0].x, all.x + all.width}, cr,
                  -1);
    cairo_restore(cr);
}

static void draw_figure(const TrStill *still, const TrTheme *theme, TrRect bounds, cairo_t *cr)
{
    const TrScene *scene = &still->scene;
    gboolean is_time = scene->picture == TR_PICTURE_TIME;
    TrViewport viewport = scene->viewport;
    TrFigure figure = {is_time ? &tr_time_figure : tr_phase_figure(scene->run),
                       scene->run,
                       &scene->scenario->view,
                       .playhead = scene->time,
                       .held_time = scene->time,
                       .analysis = still->analysis,
                       .orbits = still->orbits,
                       .baseline = theme->is_wordless ? NULL : still->baseline,
                       .pinned = still->pinned,
                       .census = is_time ? scene->census : NULL,
                       .ensemble = is_time ? scene->ensemble : NULL,
                       .observations = &scene->scenario->observations,
                       .theme = *theme,
                       .bounds = theme->is_wordless ? tr_rect_grow(bounds, -8) : bounds};
    tr_figure_arrange(&figure);
    if (!scene->is_zoomed)
        figure.kind->fit(&figure, &viewport, FALSE);
    if (theme->is_wordless) {
        tr_figure_lay_out_bare(&figure, &viewport);
        figure.kind->draw_run(&figure, cr);
    } else {
        draw_with_words(&figure, &viewport, cr);
    }
}

void tr_still_draw(const TrStill *still, const TrTheme *theme, TrRect bounds, cairo_t *cr)
{
    const TrScene *scene = &still->scene;
    if (scene->picture == TR_PICTURE_AGENTS) {
        tr_arena_draw(
            &(TrArena){scene->census, tr_world_get_herd(still->world), arena_time(scene), *theme, bounds},
            cr);
    } else if (scene->picture == TR_PICTURE_SWEEP) {
        g_auto(TrSweepFigure) figure = {
            scene->sweep,
            tr_sweep_choose_species(scene->scenario),
            {.theme = *theme, .bounds = theme->is_wordless ? tr_rect_grow(bounds, -8) : bounds}};
        tr_sweep_figure_lay_out(&figure);
        tr_sweep_figure_draw(&figure, cr);
        tr_sweep_figure_draw_marker(&figure, scene->scenario, cr);
    } else if (still->web) {
        TrWebFigure figure = {still->web, scene->picture == TR_PICTURE_MATRIX, *theme, bounds};
        tr_web_figure_lay_out(&figure);
        tr_web_figure_draw(&figure, cr, scene->time, TR_NO_PAIR);
    } else {
        draw_figure(still, theme, bounds, cr);
    }
}
