#include "cli/command.h"
#include "cli/scene-input.h"
#include "formats/figure/image.h"

#include <glib/gi18n.h>

static gboolean parse_size(const char *text, TrSize *size, GError **error)
{
    g_auto(GStrv) sides = g_regex_split_simple("[xX×]", text, 0, 0);
    guint64 width = 0;
    guint64 height = 0;
    if (g_strv_length(sides) == 2) {
        g_ascii_string_to_unsigned(g_strstrip(sides[0]), 10, 0, G_MAXINT, &width, NULL);
        g_ascii_string_to_unsigned(g_strstrip(sides[1]), 10, 0, G_MAXINT, &height, NULL);
    }
    *size = (TrSize){(int)width, (int)height};
    if (tr_export_check_size(size->width, size->height, error))
        return TRUE;
    g_prefix_error(error, "%s ", _("--size takes a width and a height, such as 1200x800."));
    return FALSE;
}

int tr_command_plot(GStrv *arguments, GError **error)
{
    g_autofree char *view = NULL;
    g_autofree char *at = NULL;
    g_autofree char *size_text = NULL;
    g_autofree char *output = NULL;
    const GOptionEntry options[] = {
        {"view", 0, 0, G_OPTION_ARG_FILENAME, &view, N_("Draw this view (time)"), TR_VIEW_CHOICES},
        {"at", 0, 0, G_OPTION_ARG_FILENAME, &at, N_("Put the playhead at this time"), "T"},
        {"size", 0, 0, G_OPTION_ARG_FILENAME, &size_text,
         N_("Make it so many pixels wide and high (1800x1200)"), "WxH"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Write to this .png, .svg or .pdf file"),
         N_("OUT")},
        G_OPTION_ENTRY_NULL,
    };
    g_auto(TrInput) input = {0};
    TrSize size = TR_USUAL_IMAGE_SIZE;
    if (!tr_input_parse(&input, arguments, _("Solves a scenario and draws it, as its view is saved."),
                        options, error) ||
        (size_text && !parse_size(size_text, &size, error)))
        return TR_EXIT_BAD_INPUT;

    int format = tr_command_extension(output, tr_image_format_names, error);
    g_autoptr(TrStill) still = format < 0 ? NULL : tr_scene_input_work_out(&input, view, at, error);
    g_autoptr(GBytes) image = still ? tr_export_image(still, (TrImageFormat)format, size, error) : NULL;
    if (!image || !tr_command_write(image, output, error))
        return TR_EXIT_BAD_INPUT;
    return tr_command_report(&still->scene.run->outcome, input.scenario);
}
