#include "base/error.h"
#include "base/locale.h"
#include "base/text.h"
#include "cli/command.h"
#include "config.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

static const struct {
    const char *name;
    const char *purpose;
    int (*run)(GStrv *arguments, GError **error);
} commands[] = {
    {"examples", N_("List the bundled examples"), tr_command_examples},
    {"run", N_("Solve a scenario and print its series as CSV"), tr_command_run},
    {"analyze", N_("Print the equilibria, the invariant and the period as JSON"), tr_command_analyze},
    {"plot", N_("Draw any view to a PNG, SVG or PDF file"), tr_command_plot},
    {"export", N_("Write a table for a spreadsheet, a PDF report or a Python script"), tr_command_export},
    {"data", N_("Print a table of counts as it is understood"), tr_command_data},
    {"fit", N_("Fit a scenario’s values to a table of counts"), tr_command_fit},
    {"sweep", N_("Print a bifurcation diagram or an outcome map as JSON"), tr_command_sweep},
    {"agents", N_("Simulate individuals and print their counts as CSV"), tr_command_agents},
};

static void print_usage(FILE *stream)
{
    fprintf(stream, "%s\n\n", _("Usage: trophic-cli COMMAND [OPTION…]"));
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        fprintf(stream, "  %-10s%s\n", commands[i].name, _(commands[i].purpose));
    fprintf(stream, "\n%s\n", _("“trophic-cli COMMAND --help” lists a command’s options."));
}

static int dispatch(char **words, GError **error)
{
    if (g_str_equal(words[0], "--help") || g_str_equal(words[0], "-h") || g_str_equal(words[0], "help")) {
        print_usage(stdout);
        return TR_EXIT_DONE;
    }
    if (g_str_equal(words[0], "--version")) {
        puts("trophic-cli " TR_VERSION);
        return TR_EXIT_DONE;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(words[0], commands[i].name)) {
            g_auto(GStrv) arguments = g_strdupv(words);
            g_autofree char *name = g_strconcat("trophic-cli ", words[0], NULL);
            g_set_prgname(name);
            return commands[i].run(&arguments, error);
        }
    }
    g_autofree char *shown = tr_text_excerpt(words[0]);
    tr_fail(error, _("“%s” is not a command. “trophic-cli --help” lists them."), shown);
    return TR_EXIT_BAD_INPUT;
}

static void print_unconverted(const char *text)
{
    fputs(text, stdout);
}

int main(int argc, char **argv)
{
    tr_locale_init();
    g_set_print_handler(print_unconverted);
    if (argc < 2) {
        print_usage(stderr);
        return TR_EXIT_BAD_INPUT;
    }
    g_autoptr(GError) error = NULL;
    int status = dispatch(argv + 1, &error);
    if (!error && (fflush(stdout) != 0 || ferror(stdout)))
        tr_fail(&error, _("The output could not be written: %s."), g_strerror(errno));
    if (!error)
        return status;
    tr_command_say(error->message);
    return TR_EXIT_BAD_INPUT;
}
