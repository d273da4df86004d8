#include "base/error.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/input.h"
#include "io/file.h"
#include "plot/export.h"
#include "solve/orbits.h"

#include <glib/gi18n.h>

static const char *const view_names[] = {"time", "phase", NULL};

static gboolean choose_format(const char *output, int *format, GError **error)
{
    if (!output)
        return tr_fail(error, _("Name the file to write with -o, such as -o figure.png."));
    const char *dot = strrchr(output, '.');
    *format = dot ? tr_text_choose(dot + 1, tr_image_format_names) : -1;
    return *format >= 0 || tr_fail(error, _("The name after -o must end in .png, .svg or .pdf."));
}

static gboolean write_figure(TrFigure *figure, TrImageFormat format, const char *output, GError **error)
{
    g_autoptr(GBytes) image = tr_export_figure(figure, format, error);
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
         N_("Draw the time series (the default) or the phase plane"), "time|phase"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Write to this .png, .svg or .pdf file"),
         N_("OUT")},
        G_OPTION_ENTRY_NULL,
    };
    g_auto(TrInput) input = {0};
    int view = 0;
    int format = 0;
    if (!tr_input_parse(&input, arguments, _("Solves a scenario and draws it, as its view is saved."),
                        options, error) ||
        (view_name && !tr_command_choice("--view", view_name, view_names, &view, error)) ||
        !choose_format(output, &format, error))
        return TR_EXIT_BAD_INPUT;

    g_autoptr(TrRun) run = tr_run_solve(input.scenario, input.model);
    g_autoptr(TrAnalysis) analysis =
        view == 0 ? NULL : tr_analysis_begin(run, input.scenario->time.end, (TrInterrupt){0});
    g_autoptr(GPtrArray) orbits =
        view == 0 ? NULL : tr_orbits_solve(input.scenario, input.model, (TrInterrupt){0});
    g_autoptr(TrRun) baseline = tr_orbits_solve_baseline(input.scenario, input.model, (TrInterrupt){0});
    TrFigure figure = {view == 0 ? &tr_time_figure : tr_phase_figure(run),
                       run,
                       &input.scenario->view,
                       .playhead = NAN,
                       .held_time = NAN,
                       .analysis = analysis,
                       .orbits = orbits,
                       .baseline = baseline};
    if (!write_figure(&figure, (TrImageFormat)format, output, error))
        return TR_EXIT_BAD_INPUT;
    return tr_command_report(&run->outcome, input.scenario);
}
