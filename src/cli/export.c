#include "base/error.h"
#include "cli/command.h"
#include "cli/scene-input.h"
#include "formats/numbers.h"
#include "formats/report/report.h"
#include "formats/script/script.h"

#include <glib/gi18n.h>

enum {
    TABLE,
    REPORT,
    SCRIPT
};

static const char *const extensions[] = {"csv", "pdf", "py", NULL};
static const char *const marks[] = {".", ",", NULL};

static GBytes *write_table(const TrStill *still, const char *decimal, const char *samples, GError **error)
{
    int mark = 0;
    guint64 count = TR_USUAL_SAMPLES;
    if ((decimal && !tr_command_choice("--decimal", decimal, marks, &mark, error)) ||
        !tr_command_whole("--samples", samples, 2, TR_MAX_TABLE_ROWS, &count, error))
        return NULL;
    g_autoptr(TrNumbers) numbers = tr_numbers_new(still, (guint)count, (TrInterrupt){0});
    return tr_numbers_write(numbers, marks[mark][0], FALSE);
}

int tr_command_export(GStrv *arguments, GError **error)
{
    g_autofree char *view = NULL;
    g_autofree char *at = NULL;
    g_autofree char *decimal = NULL;
    g_autofree char *samples = NULL;
    g_autofree char *output = NULL;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         N_("Write this table (.csv), report (.pdf) or script (.py)"), N_("OUT")},
        {"view", 0, 0, G_OPTION_ARG_FILENAME, &view, N_("For a table: list the numbers of this view (time)"),
         TR_VIEW_CHOICES},
        {"at", 0, 0, G_OPTION_ARG_FILENAME, &at, N_("For a table: take the web or the matrix at this time"),
         "T"},
        {"samples", 0, 0, G_OPTION_ARG_FILENAME, &samples,
         N_("For a table: this many evenly spaced rows (1001)"), "N"},
        {"decimal", 0, 0, G_OPTION_ARG_FILENAME, &decimal,
         N_("For a table: the decimal mark. A comma suits a Brazilian spreadsheet"), ",|."},
        G_OPTION_ENTRY_NULL,
    };
    g_auto(TrInput) input = {0};
    if (!tr_input_parse(&input, arguments,
                        _("Writes a scenario’s table, report or script, as the file’s name says."), options,
                        error))
        return TR_EXIT_BAD_INPUT;
    int kind = tr_command_extension(output, extensions, error);
    if (kind < 0 || (kind != TABLE && (view || at || decimal || samples) &&
                     !tr_fail(error, _("--view, --at, --samples and --decimal are for a .csv file only."))))
        return TR_EXIT_BAD_INPUT;

    g_autoptr(TrStill) still = tr_scene_input_work_out(&input, view, at, error);
    g_autoptr(GBytes) bytes = !still           ? NULL
                              : kind == TABLE  ? write_table(still, decimal, samples, error)
                              : kind == REPORT ? tr_export_report(still, (TrInterrupt){0}, error)
                                               : tr_export_script(still->scene.run);
    if (!bytes || !tr_command_write(bytes, output, error))
        return TR_EXIT_BAD_INPUT;
    return tr_command_report(&still->scene.run->outcome, input.scenario);
}
