#include "plot/thumbnail.h"

#include "kinds/kinds.h"
#include "plot/still.h"

#define EM 9.5

static TrSweep *sweep_coarsely(const TrScenario *scenario)
{
    g_auto(TrSweepPlan) plan = tr_sweep_plan_for_view(scenario);
    plan.n_samples = plan.n_axes == 2 ? 48 : 64;
    g_autoptr(TrModel) model = tr_model_new(scenario, NULL);
    return tr_sweep_run(&plan, model, NULL, (TrInterrupt){0});
}

cairo_surface_t *tr_thumbnail_draw(const TrScenario *scenario, TrPicture picture, gboolean dark, int width,
                                   int height, int scale)
{
    /* At the end of a run, some animals may be gone. */
    gboolean shows_a_moment = picture != TR_PICTURE_TIME && picture != TR_PICTURE_PHASE;
    TrScene scene = {picture, (TrScenario *)scenario, shows_a_moment ? scenario->time.start : NAN};
    g_autoptr(TrSweep) sweep = scene.sweep = picture == TR_PICTURE_SWEEP ? sweep_coarsely(scenario) : NULL;
    g_autoptr(TrStill) still = tr_still_new(&scene, (TrInterrupt){0}, NULL);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width * scale, height * scale);
    cairo_surface_set_device_scale(surface, scale, scale);
    cairo_t *cr = cairo_create(surface);
    TrTheme theme = tr_theme_new(dark, "", EM);
    theme.is_wordless = TRUE;
    tr_color_use(theme.paper, cr);
    cairo_paint(cr);
    if (still)
        tr_still_draw(still, &theme, (TrRect){0, 0, width, height}, cr);
    cairo_destroy(cr);
    return surface;
}
