#include "base/paths.h"

#include "base/platform.h"
#include "config.h"

#include <glib.h>

enum {
    MOST_BUILD_DEPTH = 3, /* a program lies at most as deep as src/app/trophic */
};

static char *find_build_folder(const char *program)
{
    g_autofree char *path = g_strdup(program);
    for (int up = 0; up < MOST_BUILD_DEPTH; up++) {
        g_autofree char *inner = path;
        path = g_path_get_dirname(inner);
        g_autofree char *marker = g_build_filename(path, "meson-info", NULL);
        if (g_file_test(marker, G_FILE_TEST_IS_DIR))
            return g_steal_pointer(&path);
    }
    return NULL;
}

static char *find_prefix(const char *program)
{
    g_autofree char *folder = g_path_get_dirname(program);
    return g_str_has_suffix(folder, "/" TR_BIN_DIR) ? g_strndup(folder, strlen(folder) - strlen(TR_BIN_DIR))
                                                    : g_strdup(TR_PREFIX);
}

char *tr_paths_find(const char *built, const char *installed)
{
    g_autofree char *program = tr_platform_program_path();
    g_autofree char *build = program ? find_build_folder(program) : NULL;
    g_autofree char *prefix = find_prefix(program ? program : "");
    return build ? g_build_filename(build, built, NULL) : g_canonicalize_filename(installed, prefix);
}
