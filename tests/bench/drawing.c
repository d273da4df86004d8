/* The curves of food web 2 through the coverage mask, against cairo_stroke() of the same points and of each
 * column's least and greatest. */
#include "io/scenario/examples.h"
#include "kinds/kinds.h"
#include "plot/figure/figure.h"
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

static void stroke_columns(cairo_t *cr, TrRect frame, const TrRun *run, guint series)
{
    const TrTrajectory *trajectory = &run->trajectory;
    TrAxis x = {tr_run_span(run), FALSE, 0, frame.width};
    TrAxis y = {tr_trajectory_range(trajectory, series, tr_run_span(run), FALSE), FALSE, frame.height, 0};
    for (int column = 0; column < frame.width; column++) {
        TrRange times = {tr_axis_value(&x, column), tr_axis_value(&x, column + 1)};
        TrRange range = tr_trajectory_range(trajectory, series, times, FALSE);
        cairo_line_to(cr, column + 0.5, tr_axis_position(&y, range.min));
        cairo_line_to(cr, column + 0.5, tr_axis_position(&y, range.max));
    }
    cairo_set_line_width(cr, 2);
    cairo_stroke(cr);
}

typedef enum {
    MASKED,
    STROKED,
    BY_COLUMNS,
    N_WAYS,
} Way;

static double time_drawing(cairo_t *cr, TrRect frame, const TrRun *run, gboolean is_graph, Way way)
{
    double start = milliseconds();
    g_auto(TrPen) pen = {0};
    tr_pen_init(&pen, cr, frame);
    if (way != MASKED) {
        g_clear_pointer(&pen.mask, tr_mask_free);
    }
    for (guint series = is_graph ? 0 : 3; series < (is_graph ? 5 : 4); series++)
        if (way == BY_COLUMNS)
            stroke_columns(cr, frame, run, series);
        else
            trace(&pen, run, is_graph, series);
    return milliseconds() - start;
}

/* The ways take turns, so that a busy moment slows them alike. */
static void compare(const char *title, TrRect frame, const TrRun *run, gboolean is_graph)
{
    static const char *const names[] = {"masked", "stroked", "by columns"};
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)frame.width, (int)frame.height);
    cairo_t *cr = cairo_create(surface);
    Way n_ways = is_graph ? N_WAYS : BY_COLUMNS;
    GArray *times[N_WAYS];
    for (Way way = MASKED; way < N_WAYS; way++)
        times[way] = g_array_new(FALSE, FALSE, sizeof(double));
    for (int repeat = 0; repeat < 41; repeat++)
        for (Way way = MASKED; way < n_ways; way++)
            g_array_append_vals(times[way], &(double){time_drawing(cr, frame, run, is_graph, way)}, 1);

    g_print("%s, %.0fx%.0f\n", title, frame.width, frame.height);
    for (Way way = MASKED; way < n_ways; way++)
        g_print("  %-10s %5.1f ms, %4.1f times the mask's\n", names[way], quantile(times[way], 0.5),
                quantile(times[way], 0.5) / quantile(times[MASKED], 0.5));
    for (Way way = MASKED; way < N_WAYS; way++)
        g_array_unref(times[way]);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

int main(void)
{
    g_autoptr(TrScenario) scenario = tr_example_load("food-web-2");
    g_autoptr(TrModel) model = tr_model_new(scenario, NULL);
    g_autoptr(TrRun) run = tr_run_solve(scenario, model);
    compare("Five curves", (TrRect){0, 0, 1500, 450}, run, TRUE);
    compare("An orbit", (TrRect){0, 0, 700, 700}, run, FALSE);
    return 0;
}
