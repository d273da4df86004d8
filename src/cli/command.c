#include "cli/command.h"

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"

#include <glib/gi18n.h>
#include <stdio.h>

char **tr_command_operands(GStrv arguments)
{
    return arguments + 1 + (g_strcmp0(arguments[1], "--") == 0);
}

void tr_command_say(const char *message)
{
    /* g_printerr() would turn every accent and quote into a question mark in the C locale. */
    fflush(stdout);
    fprintf(stderr, "trophic-cli: %s\n", message);
}

gboolean tr_command_number(const char *flag, const char *text, double *value, GError **error)
{
    if (tr_number_parse(text, '.', value, error))
        return TRUE;
    g_prefix_error(error, "%s: ", flag);
    return FALSE;
}

gboolean tr_command_choice(const char *flag, const char *text, const char *const *choices, int *choice,
                           GError **error)
{
    *choice = tr_text_choose(text, choices);
    if (*choice >= 0)
        return TRUE;
    g_autofree char *shown = tr_text_excerpt(text);
    g_autofree char *list = g_strjoinv(", ", (char **)choices);
    return tr_fail(error, _("%s cannot be “%s”. It must be one of these: %s."), flag, shown, list);
}

int tr_command_report(const TrOutcome *outcome, const TrScenario *scenario)
{
    g_auto(GStrv) sentences = tr_outcome_describe(outcome, scenario);
    for (guint i = 0; sentences[i]; i++)
        tr_command_say(sentences[i]);
    return outcome->stop.kind == TR_INCIDENT_NONE ? TR_EXIT_DONE : TR_EXIT_STOPPED;
}
