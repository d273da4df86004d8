#include "base/error.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/table-input.h"
#include "config.h"
#include "io/table/csv.h"

#include <glib/gi18n.h>
#include <stdio.h>

static GArray *list_columns(const TrTable *table)
{
    GArray *columns = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint column = 0; column < table->n_columns; column++) {
        g_autofree char *name = tr_text_excerpt(table->columns[column].name);
        g_autofree char *note = g_strdup_printf(_("“%s” holds no counts, and is left out."), name);
        if (tr_table_has_values(table, column))
            g_array_append_val(columns, column);
        else if (table->columns[column].time != column)
            tr_command_say(note);
    }
    return columns;
}

static void print_table(const TrTable *table, const GArray *columns, GBytes *bytes)
{
    g_autoptr(GString) csv = g_string_new("t");
    gsize size = 0;
    const double *cells = g_bytes_get_data(bytes, &size);
    for (guint i = 0; i < columns->len; i++)
        tr_csv_append_text(g_string_append_c(csv, ','),
                           table->columns[g_array_index(columns, guint, i)].name);
    for (gsize i = 0; i < size / sizeof(double); i++)
        tr_csv_append_number(g_string_append_c(csv, i % (1 + columns->len) == 0 ? '\n' : ','), cells[i]);
    puts(csv->str);
}

int tr_command_data(GStrv *arguments, GError **error)
{
    g_auto(TrTableFlags) flags = {0};
    const GOptionEntry options[] = {TR_TABLE_OPTIONS(flags), G_OPTION_ENTRY_NULL};
    g_autoptr(GOptionContext) context = g_option_context_new(_("TABLE"));
    g_option_context_set_summary(context,
                                 _("Prints a table of counts as it is understood, as CSV in order of time."));
    g_option_context_add_main_entries(context, options, GETTEXT_PACKAGE);
    if (!g_option_context_parse_strv(context, arguments, error))
        return TR_EXIT_BAD_INPUT;
    char **rest = tr_command_operands(*arguments);
    if (g_strv_length(rest) != 1) {
        tr_fail(error, _("Give one TABLE."));
        return TR_EXIT_BAD_INPUT;
    }
    g_autoptr(TrTable) table = tr_table_input_load(*rest, &flags, error);
    if (!table)
        return TR_EXIT_BAD_INPUT;
    g_autoptr(GArray) columns = list_columns(table);
    g_autoptr(GBytes) cells = NULL;
    if (columns->len == 0)
        tr_fail(error, _("No table was found. It needs a column of times and at least one of counts."));
    else
        cells = tr_table_extract(table, (const guint *)(gpointer)columns->data, columns->len, FALSE, error);
    tr_table_input_prefix_error(*rest, error);
    if (cells)
        print_table(table, columns, cells);
    return cells ? TR_EXIT_DONE : TR_EXIT_BAD_INPUT;
}
