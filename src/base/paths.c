#include "base/paths.h"

#include <glib.h>

enum {
    DEEPEST = 3, /* src/app/trophic */
};

char *tr_paths_find(const char *built, const char *installed)
{
    g_autofree char *path = g_file_read_link("/proc/self/exe", NULL);
    for (int up = 0; path && up < DEEPEST; up++) {
        g_autofree char *inner = path;
        path = g_path_get_dirname(inner);
        g_autofree char *marker = g_build_filename(path, "meson-info", NULL);
        if (g_file_test(marker, G_FILE_TEST_IS_DIR))
            return g_build_filename(path, built, NULL);
    }
    return g_strdup(installed);
}
