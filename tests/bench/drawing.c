/* The curves of food web 2 through the coverage mask, against cairo_stroke() of the same points. */
#include "io/examples.h"
#include "plot/figure.h"
#include "timing.h"

static void trace(TrPen *pen, const TrRun *run, gboolean is_graph, guint series)
{
    const TrTrajectory *trajectory = &run->trajectory;
    TrRect frame = pen->frame;
    TrAxis x = {is_graph ? tr_run_span(run) : tr_trajectory_range(trajectory, 1, tr_run_span(run), FALSE),
                FALSE, 0, frame.width};
    TrAxis y = {tr_trajectory_range(trajectory, series, tr_run_span(run), FALSE), FALSE, frame.height, 0};
    tr_pen_begin(pen, (TrStroke){{0, 0, 0, 1}, 2, .is_graph = is_graph});
    for (guint row = 0; row < trajectory->n_rows; row++) {
        const double *values = tr_trajectory_row(trajectory, row);
        tr_pen_add(pen, (TrPoint){tr_axis_position(&x, is_graph ? trajectory->times[row] : values[1]),
                                  tr_axis_position(&y, values[series])});
    }
    tr_pen_finish(pen);
}

static double measure(const TrRun *run, gboolean is_graph, gboolean masked)
{
    TrRect frame = {0, 0, is_graph ? 1500 : 700, is_graph ? 450 : 700};
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)frame.width, (int)frame.height);
    cairo_t *cr = cairo_create(surface);
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
    for (int repeat = 0; repeat < 15; repeat++) {
        double start = milliseconds();
        g_auto(TrPen) pen = {0};
        tr_pen_init(&pen, cr, frame);
        if (!masked) {
            g_clear_pointer(&pen.mask, tr_mask_free);
        }
        for (guint series = is_graph ? 0 : 3; series < (is_graph ? 5 : 4); series++)
            trace(&pen, run, is_graph, series);
        g_array_append_vals(times, &(double){milliseconds() - start}, 1);
    }
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return quantile(times, 0.5);
}

int main(void)
{
    g_autoptr(TrScenario) scenario = tr_example_load("food-web-2");
    g_autoptr(TrModel) model = tr_model_new(scenario, NULL);
    g_autoptr(TrRun) run = tr_run_solve(scenario, model);
    for (int is_graph = 1; is_graph >= 0; is_graph--) {
        double masked = measure(run, is_graph, TRUE);
        double stroked = measure(run, is_graph, FALSE);
        g_print("%-22s masked %5.1f ms, stroked %6.1f ms: %3.0f times faster\n",
                is_graph ? "Five curves, 1500x450" : "Orbit, 700x700", masked, stroked, stroked / masked);
    }
    return 0;
}
