/* Loading cairo and Pango takes longer than most runs, so the commands that draw are in a second program. It
 * has the same main(), and takes over this process. */
#include "base/error.h"
#include "base/paths.h"
#include "cli/command.h"
#include "config.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <unistd.h>

static int delegate(GStrv arguments, GError **error)
{
    g_autofree char *program = tr_paths_find("src/trophic-cli-draw", TR_LIBEXEC_DIR "/trophic-cli-draw");
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, "trophic-cli");
    g_strv_builder_addv(builder, (const char **)arguments);
    g_auto(GStrv) words = g_strv_builder_end(builder);
    execv(program, words);
    tr_fail(error, _("%s could not be started: %s."), program, g_strerror(errno));
    return TR_EXIT_BAD_INPUT;
}

int tr_command_plot(GStrv *arguments, GError **error)
{
    return delegate(*arguments, error);
}

int tr_command_export(GStrv *arguments, GError **error)
{
    return delegate(*arguments, error);
}
