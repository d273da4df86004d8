#include "plot/thumbnail.h"

#include "plot/still.h"
#include "plot/web-figure.h"

#define EM 9.5

const char *const tr_picture_names[] = {"time", "phase", "web", "matrix", NULL};

static void draw_plot(TrFigure *figure, cairo_t *cr)
{
    TrViewport viewport = {0};
    tr_figure_arrange(figure);
    figure->kind->fit(figure, &viewport, FALSE);
    tr_figure_lay_out_bare(figure, &viewport);
    figure->kind->draw_run(figure, cr);
}

static void draw(const TrRun *run, TrPicture picture, TrTheme theme, TrRect bounds, cairo_t *cr)
{
    const TrScenario *scenario = run->scenario;
    if (picture >= TR_PICTURE_WEB) {
        g_autoptr(TrWeb) web = tr_web_new(run, scenario);
        TrWebFigure figure = {web, picture == TR_PICTURE_MATRIX, theme, bounds};
        tr_web_figure_lay_out(&figure);
        tr_web_figure_draw(&figure, cr, scenario->time.start, TR_NO_PAIR);
        return;
    }
    g_auto(TrStill) still = {0};
    tr_still_init(&still, run, picture == TR_PICTURE_PHASE);
    still.figure.theme = theme;
    still.figure.bounds = tr_rect_grow(bounds, -8);
    still.figure.baseline = NULL;
    draw_plot(&still.figure, cr);
}

cairo_surface_t *tr_thumbnail_draw(const TrScenario *scenario, TrPicture picture, gboolean dark, int width,
                                   int height, int scale)
{
    g_autoptr(TrModel) model = tr_model_new(scenario, NULL);
    g_autoptr(TrRun) run = tr_run_solve(scenario, model);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width * scale, height * scale);
    cairo_surface_set_device_scale(surface, scale, scale);
    cairo_t *cr = cairo_create(surface);
    TrTheme theme = tr_theme_new(dark, "", EM);
    theme.is_wordless = TRUE;
    tr_color_use(theme.paper, cr);
    cairo_paint(cr);
    draw(run, picture, theme, (TrRect){0, 0, width, height}, cr);
    cairo_destroy(cr);
    return surface;
}
