#include "io/scenario/examples.h"
#include "base/error.h"
#include "cli/command.h"

#include <glib/gi18n.h>
#include <stdio.h>

int tr_command_examples(GStrv *arguments, GError **error)
{
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_summary(context, _("Lists the bundled examples: id, tab, title."));
    if (!g_option_context_parse_strv(context, arguments, error))
        return TR_EXIT_BAD_INPUT;
    if ((*arguments)[1]) {
        tr_fail(error, _("“examples” takes no arguments."));
        return TR_EXIT_BAD_INPUT;
    }
    for (const char *const *id = tr_example_ids; *id; id++) {
        g_autoptr(TrScenario) example = tr_example_load(*id);
        printf("%s\t%s\n", *id, example->title);
    }
    return TR_EXIT_DONE;
}
