/* Runs a fuzz target on each file in a folder, and on each beginning of it. */
#include "target.h"

static void replay(gconstpointer folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    guint count = 0;
    for (const char *name = NULL; (name = g_dir_read_name(listing)); count++) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *contents = NULL;
        gsize size = 0;
        g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
        for (gsize length = 0; length <= size; length++) {
            g_autofree uint8_t *beginning = g_memdup2(contents, length + 1);
            LLVMFuzzerTestOneInput(beginning, length);
        }
    }
    g_assert_cmpuint(count, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/replay", argv[1], replay);
    return g_test_run();
}
