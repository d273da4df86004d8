#include "base/error.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/input.h"
#include "io/file.h"
#include "plot/export.h"
#include "plot/still.h"
#include "plot/thumbnail.h"

#include <glib/gi18n.h>

static gboolean choose_format(const char *output, int *format, GError **error)
{
    if (!output)
        return tr_fail(error, _("Name the file to write with -o, such as -o figure.png."));
    const char *dot = strrchr(output, '.');
    *format = dot ? tr_text_choose(dot + 1, tr_image_format_names) : -1;
    return *format >= 0 || tr_fail(error, _("The name after -o must end in .png, .svg or .pdf."));
}

static GBytes *draw(const TrRun *run, TrPicture picture, TrImageFormat format, GError **error)
{
    const TrScenario *scenario = run->scenario;
    if (picture >= TR_PICTURE_WEB) {
        g_autoptr(TrWeb) web = tr_web_new(run, scenario);
        return tr_export_web(web, picture == TR_PICTURE_MATRIX, format, error);
    }
    g_auto(TrStill) still = {0};
    tr_still_init(&still, run, picture == TR_PICTURE_PHASE);
    return tr_export_figure(&still.figure, format, error);
}

static gboolean write_image(GBytes *image, const char *output, GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(output);
    if (image && tr_file_replace(file, image, error))
        return TRUE;
    g_autofree char *shown = g_filename_display_name(output);
    g_prefix_error(error, "%s: ", shown);
    return FALSE;
}

int tr_command_plot(GStrv *arguments, GError **error)
{
    g_autofree char *view_name = NULL;
    g_autofree char *output = NULL;
    const GOptionEntry options[] = {
        {"view", 0, 0, G_OPTION_ARG_FILENAME, &view_name,
         N_("Draw the time series (the default), the phase plane, the food web or its matrix"),
         "time|phase|web|matrix"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Write to this .png, .svg or .pdf file"),
         N_("OUT")},
        G_OPTION_ENTRY_NULL,
    };
    g_auto(TrInput) input = {0};
    int view = 0;
    int format = 0;
    if (!tr_input_parse(&input, arguments, _("Solves a scenario and draws it, as its view is saved."),
                        options, error) ||
        (view_name && !tr_command_choice("--view", view_name, tr_picture_names, &view, error)) ||
        !choose_format(output, &format, error))
        return TR_EXIT_BAD_INPUT;

    g_autoptr(TrRun) run = tr_run_solve(input.scenario, input.model);
    g_autoptr(GBytes) image = draw(run, (TrPicture)view, (TrImageFormat)format, error);
    if (!write_image(image, output, error))
        return TR_EXIT_BAD_INPUT;
    return tr_command_report(&run->outcome, input.scenario);
}
