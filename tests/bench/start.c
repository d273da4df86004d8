/* The time from a new process to the first plot, and its memory then, against an empty libadwaita window. */
#include "app/application.h"
#include "app/window.h"
#include "base/locale.h"
#include "timing.h"

#include <sys/resource.h>

enum {
    REPEATS = 15,
};

static void on_painted(GdkFrameClock *clock, GtkWindow *window)
{
    struct rusage usage;
    if (TR_IS_WINDOW(window) &&
        !tr_lab_is_current(tr_session_get_lab(tr_window_get_session(TR_WINDOW(window)))))
        return;
    getrusage(RUSAGE_SELF, &usage);
    g_print("%" G_GINT64_FORMAT " %ld", g_get_monotonic_time(), usage.ru_maxrss);
    exit(0);
}

static void watch(GtkApplication *application)
{
    GtkWindow *window = gtk_application_get_active_window(application);
    g_signal_connect_after(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "after-paint",
                           G_CALLBACK(on_painted), window);
}

static void open_empty(GtkApplication *application)
{
    gtk_window_present(g_object_new(ADW_TYPE_APPLICATION_WINDOW, "application", application, "default-width",
                                    1320, "default-height", 760, "content", adw_header_bar_new(), NULL));
}

static int start(gboolean empty)
{
    tr_locale_init();
    AdwApplication *application =
        empty ? adw_application_new(NULL, G_APPLICATION_DEFAULT_FLAGS) : tr_application_new();
    if (empty)
        g_signal_connect(application, "activate", G_CALLBACK(open_empty), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(watch), NULL);
    return g_application_run(G_APPLICATION(application), 0, NULL);
}

static void measure(const char *program, const char *kind, GArray *times, GArray *sizes)
{
    g_autofree char *output = NULL;
    char *rest = NULL;
    double began = milliseconds();
    g_spawn_sync(NULL, (char **)(const char *[]){program, kind, NULL}, NULL, G_SPAWN_DEFAULT, NULL, NULL,
                 &output, NULL, NULL, NULL);
    g_array_append_vals(times, &(double){g_ascii_strtod(output, &rest) / 1000 - began}, 1);
    g_array_append_vals(sizes, &(double){g_ascii_strtod(rest, NULL) / 1024}, 1);
}

/* The empty window keeps the desktop's cairo renderer, which is its best case. Trophic chooses for itself. */
int main(int argc, char **argv)
{
    if (argc > 1 && g_str_equal(argv[1], "trophic"))
        g_unsetenv("GSK_RENDERER");
    if (argc > 1)
        return start(g_str_equal(argv[1], "empty"));
    GArray *figures[4];
    for (int i = 0; i < 4; i++)
        figures[i] = g_array_new(FALSE, FALSE, sizeof(double));
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        measure(argv[0], "trophic", figures[0], figures[2]);
        measure(argv[0], "empty", figures[1], figures[3]);
    }
    for (int i = 0; i < 4; i += 2)
        g_print("%-14s %4.0f against %4.0f for an empty window: %.2f times\n",
                i ? "Memory, MB:" : "First plot, ms:", quantile(figures[i], 0.5),
                quantile(figures[i + 1], 0.5), quantile(figures[i], 0.5) / quantile(figures[i + 1], 0.5));
    for (int i = 0; i < 4; i++)
        g_array_unref(figures[i]);
    return 0;
}
