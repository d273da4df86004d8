/* Drags a slider in the real window, maximised, and times each frame against the 16 ms that solving and
 * drawing may take. */
#include "analysis/analysis.h"
#include "app/application.h"
#include "app/plots/plot-widget.h"
#include "app/window.h"
#include "crowd.h"
#include "io/scenario/examples.h"
#include "kinds/kinds.h"
#include "model/edit/perturbations.h"
#include "results/orbits.h"
#include "timing.h"

#include <math.h>
#include <time.h>

#define BUDGET 16.0

enum {
    FRAMES = 240,
};

typedef struct {
    const char *example;
    const char *slider; /* NULL drags the first perturbation instead */
    TrTimeScale scale;
    double every; /* replaces the interval of the perturbation, if not 0 */
} Case;

static const Case cases[] = {
    {"rabbits-and-foxes", "a", TR_TIME_LINEAR},
    {"rabbits-and-foxes-orbits", "a", TR_TIME_LINEAR},
    {"wolves-and-coyotes-5", "K_1", TR_TIME_LINEAR},
    {"food-web-1", "kappa", TR_TIME_STRIPS},
    {"food-web-2", "kappa", TR_TIME_STRIPS},
    {"food-web-2", "kappa", TR_TIME_LINEAR},
    {"food-web-2", "kappa", TR_TIME_LOG},
    {"cattle-flu", NULL, TR_TIME_STRIPS},
    {"eagle-hunting", NULL, TR_TIME_STRIPS},
    {"fox-release", NULL, TR_TIME_LINEAR, 16.0 / 5000},
};

static double frame_start;
static GArray *paints;

static void on_before_paint(void)
{
    frame_start = milliseconds();
}

static void on_after_paint(void)
{
    g_array_append_vals(paints, &(double){milliseconds() - frame_start}, 1);
}

static void set_flag(gpointer flag)
{
    *(gboolean *)flag = TRUE;
}

static void pause_for(guint time)
{
    gboolean over = FALSE;
    g_timeout_add_once(time, set_flag, &over);
    while (!over)
        g_main_context_iteration(NULL, TRUE);
}

static void await_paint(void)
{
    for (guint painted = paints->len; paints->len == painted;)
        g_main_context_iteration(NULL, TRUE);
}

static TrScenario *move_slider(const TrScenario *original, const Case *test, int frame)
{
    TrScenario *edited = tr_scenario_copy(original);
    double *value =
        test->slider
            ? &tr_scenario_edit_quantity(edited, (guint)tr_scenario_find_quantity(edited, test->slider))
                   ->value
            : &tr_perturbations_edit(edited, 0)->at;
    *value *= 1 + 0.2 * sin(frame / 20.0);
    return edited;
}

/* Draws every plot under `widget` as the window does: the same figure, over a copy of its backdrop. */
static void draw_plots(GtkWidget *widget, const TrResults *contents, cairo_surface_t *const *layers)
{
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        draw_plots(child, contents, layers);
    if (!TR_IS_PLOT_WIDGET(widget))
        return;
    TrFigure figure = *tr_plot_widget_get_figure(TR_PLOT_WIDGET(widget));
    cairo_t *cr = cairo_create(layers[1]);
    TrResults results = *figure.results;
    figure.run = results.run = contents->run;
    results.orbits = contents->orbits;
    results.analysis = contents->analysis ? contents->analysis : results.analysis;
    figure.results = &results;
    cairo_set_source_surface(cr, layers[0], 0, 0);
    cairo_rectangle(cr, 0, 0, figure.bounds.width, figure.bounds.height);
    cairo_fill(cr);
    figure.kind->draw_run(&figure, cr);
    cairo_destroy(cr);
}

/* The work of one frame, on one core. The analysis counts with two species, where it is meant to keep up. */
static void time_frame(GtkWidget *window, const TrScenario *scenario, cairo_surface_t *const *layers,
                       GArray *const *times)
{
    double start = milliseconds();
    g_autoptr(TrModel) model = tr_model_new(scenario, NULL);
    g_autoptr(TrRun) run = tr_run_solve(scenario, model);
    g_autoptr(GPtrArray) orbits = tr_orbits_solve(scenario, model, (TrInterrupt){0});
    g_autoptr(TrAnalysis) analysis =
        model->n_species == 2 ? tr_analysis_begin(run, scenario->time.end, (TrInterrupt){0}) : NULL;
    double solved = milliseconds();
    draw_plots(window, &(TrResults){.run = run, .analysis = analysis, .orbits = orbits}, layers);
    double spans[] = {solved - start, milliseconds() - solved, milliseconds() - start};
    for (int i = 0; i < 3; i++)
        g_array_append_val(times[i], spans[i]);
}

static void report_work(GtkWidget *window, const TrScenario *original, const Case *test)
{
    cairo_surface_t *layers[2];
    GArray *times[3];
    for (int i = 0; i < 2; i++)
        layers[i] = cairo_image_surface_create(CAIRO_FORMAT_RGB24, gtk_widget_get_width(window),
                                               gtk_widget_get_height(window));
    for (int i = 0; i < 3; i++)
        times[i] = g_array_new(FALSE, FALSE, sizeof(double));
    for (int frame = 1; frame <= FRAMES; frame++) {
        g_autoptr(TrScenario) edited = move_slider(original, test, frame);
        time_frame(window, edited, layers, times);
    }
    g_print("%-24s %-7s %5.1f %5.1f %6.1f (%.2f)", test->example, tr_time_scale_names[test->scale],
            quantile(times[0], 0.5), quantile(times[1], 0.5), quantile(times[2], 0.95),
            quantile(times[2], 0.95) / BUDGET);
    for (int i = 0; i < 2; i++)
        cairo_surface_destroy(layers[i]);
    for (int i = 0; i < 3; i++)
        g_array_unref(times[i]);
}

/* From an edit, at any moment between frames, to the end of the first paint that has its run. */
static double measure_latency(TrWindow *window, const TrScenario *original, const Case *test)
{
    TrLab *lab = tr_session_get_lab(tr_window_get_session(window));
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
    for (int frame = 1; frame <= FRAMES / 2; frame++) {
        g_autoptr(TrScenario) edited = move_slider(original, test, frame);
        pause_for((guint)frame * 7 % 17);
        double start = milliseconds();
        tr_document_commit(tr_session_get_document(tr_window_get_session(window)), edited, NULL);
        do
            await_paint();
        while (!tr_scenario_same(tr_lab_get_results(lab)->run->scenario, edited, TR_ASPECTS_RUN));
        g_array_append_vals(times, &(double){milliseconds() - start}, 1);
    }
    return quantile(times, 0.95);
}

static void drag(TrWindow *window, const Case *test)
{
    TrDocument *document = tr_session_get_document(tr_window_get_session(window));
    g_autoptr(TrScenario) original = tr_example_load(test->example);
    original->view.time_scale = test->scale;
    tr_scenario_set_string(&original->view.page, NULL);
    for (TrLayer layer = 0; layer < TR_N_LAYERS; layer++)
        original->view.layers.shown[layer] = TRUE;
    if (test->every > 0) {
        tr_perturbations_edit(original, 0)->every = test->every;
        tr_perturbations_edit(original, 0)->value = test->every;
    }
    tr_document_replace(document, original, NULL, NULL);
    pause_for(700);

    double start = milliseconds();
    g_array_set_size(paints, 0);
    tr_document_set_dragging(document, TRUE);
    for (int frame = 1; frame <= FRAMES; frame++) {
        g_autoptr(TrScenario) edited = move_slider(original, test, frame);
        tr_document_commit(document, edited, NULL);
        await_paint();
    }
    double rate = 1000 * paints->len / (milliseconds() - start);
    report_work(GTK_WIDGET(window), original, test);
    g_print(" %11.1f %9.0f", quantile(paints, 0.5), rate);
    g_print(" %14.1f\n", measure_latency(window, original, test));
    tr_document_set_dragging(document, FALSE);
}

static void play(TrWindow *window, const char *name, TrScenario *taken)
{
    g_autoptr(TrScenario) scenario = taken;
    tr_document_replace(tr_session_get_document(tr_window_get_session(window)), scenario, NULL, NULL);
    pause_for(700);
    g_array_set_size(paints, 0);
    g_action_group_activate_action(G_ACTION_GROUP(window), "play", NULL);
    pause_for(8000);
    g_action_group_activate_action(G_ACTION_GROUP(window), "pause", NULL);
    g_print("%-58s %11.1f %9.0f\n", name, quantile(paints, 0.5), paints->len / 8.0);
}

static void idle(void)
{
    pause_for(2000);
    clock_t before = clock();
    g_array_set_size(paints, 0);
    pause_for(3000);
    g_print("Idle for 3 s: %u frames, %.1f ms of processor time\n", paints->len,
            1000.0 * (double)(clock() - before) / CLOCKS_PER_SEC);
}

int main(void)
{
    g_setenv("GTK_A11Y", "none", TRUE);
    g_autoptr(AdwApplication) application = tr_application_new();
    g_application_register(G_APPLICATION(application), NULL, NULL);
    TrWindow *window = tr_window_open(GTK_APPLICATION(application), NULL);
    GdkFrameClock *frames = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    paints = g_array_new(FALSE, FALSE, sizeof(double));
    g_signal_connect(frames, "before-paint", on_before_paint, NULL);
    g_signal_connect_after(frames, "after-paint", on_after_paint, NULL);
    pause_for(500);
    gtk_window_maximize(GTK_WINDOW(window));
    pause_for(500);

    g_print("A window of %dx%d. Milliseconds, and in brackets their share of %.0f.\n",
            gtk_widget_get_width(GTK_WIDGET(window)), gtk_widget_get_height(GTK_WIDGET(window)), BUDGET);
    g_print("%-32s %5s %5s %13s %11s %9s %14s\n", "", "solve", "draw", "both, 95th", "whole frame",
            "frames/s", "latency, 95th");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        drag(window, &cases[i]);
    play(window, "eagle-hunting, playing", tr_example_load("eagle-hunting"));
    play(window, "5,000 agents, playing", make_crowd(5000));
    idle();
    gtk_window_destroy(GTK_WINDOW(window));
    return 0;
}
