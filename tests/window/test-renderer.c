/* Xvfb has only software GL, whatever the machine has. Each case needs a process of its own. */
#include "app/renderer.h"

#include <gtk/gtk.h>

typedef struct {
    const char *path;
    const char *users_choice;
    gboolean looks_for_devices;
    gboolean gets_cairo;
} Case;

static void test_case(gconstpointer data)
{
    const Case *setting = data;
    if (!g_test_subprocess()) {
        g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
        g_test_trap_assert_passed();
        return;
    }
    g_unsetenv("GSK_RENDERER");
    if (setting->users_choice)
        g_setenv("GSK_RENDERER", setting->users_choice, TRUE);
    if (setting->looks_for_devices)
        tr_renderer_prepare();
    gtk_init();
    tr_renderer_choose();
    GtkWidget *window = gtk_window_new();
    gtk_widget_realize(window);
    const char *name = G_OBJECT_TYPE_NAME(gtk_native_get_renderer(GTK_NATIVE(window)));
    g_assert_cmpint(g_str_equal(name, "GskCairoRenderer"), ==, setting->gets_cairo);
}

int main(int argc, char **argv)
{
    static const Case cases[] = {{"/renderer/as-the-program-starts", NULL, TRUE, TRUE},
                                 {"/renderer/device-with-software-gl", NULL, FALSE, TRUE},
                                 {"/renderer/users-choice", "gl", TRUE, FALSE}};
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_test_add_data_func(cases[i].path, &cases[i], test_case);
    return g_test_run();
}
