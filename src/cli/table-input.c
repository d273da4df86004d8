#include "cli/table-input.h"

#include "base/error.h"
#include "base/text.h"
#include "cli/command.h"
#include "formats/formats.h"
#include "io/file.h"

#include <glib/gi18n.h>

void tr_table_flags_clear(TrTableFlags *flags)
{
    g_free(flags->separator);
    g_free(flags->decimal);
    g_free(flags->time);
}

static gboolean parse_flags(const TrTableFlags *flags, TrTableOptions *options, GError **error)
{
    static const char *const separators[] = {"comma", "semicolon", "tab", "blanks", ",", ";", NULL};
    static const char *const marks[] = {".", ",", NULL};
    int separator = 0;
    int mark = 0;
    if ((flags->separator &&
         !tr_command_choice("--separator", flags->separator, separators, &separator, error)) ||
        (flags->decimal && !tr_command_choice("--decimal", flags->decimal, marks, &mark, error)))
        return FALSE;
    *options = (TrTableOptions){(char)(flags->separator ? ",;\t ,;"[separator] : 0),
                                (char)(flags->decimal ? *marks[mark] : 0), -1};
    return TRUE;
}

int tr_table_input_find(const TrTable *table, const char *flag, const char *name, GError **error)
{
    g_autofree char *shown = tr_text_excerpt(name);
    int column = g_utf8_validate(name, -1, NULL) ? tr_table_find(table, name) : -1;
    if (column < 0)
        tr_fail(error, _("%s: the table has no column “%s”."), flag, shown);
    return column;
}

void tr_table_input_prefix_error(const char *path, GError **error)
{
    g_autofree char *shown = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", shown);
}

static TrTable *load(const char *path, TrTableOptions options, const char *time, GError **error)
{
    g_autoptr(GFile) file = tr_command_file(path);
    g_autoptr(GBytes) bytes = tr_file_read(file, error);
    g_autofree char *text = bytes ? tr_format_for_table(path)->read_table(bytes, error) : NULL;
    g_autoptr(TrTable) table = text ? tr_table_read(text, options, error) : NULL;
    if (table && table->ambiguous) {
        tr_fail(error, _("“%s” can be read two ways. Name the decimal mark with --decimal , or --decimal ."),
                table->ambiguous);
        return NULL;
    }
    if (!table || !time)
        return g_steal_pointer(&table);
    options.time = tr_table_input_find(table, "--time", time, error);
    return options.time < 0 ? NULL : tr_table_read(text, options, error);
}

TrTable *tr_table_input_load(const char *path, const TrTableFlags *flags, GError **error)
{
    TrTableOptions options;
    if (!parse_flags(flags, &options, error))
        return NULL;
    TrTable *table = load(path, options, flags->time, error);
    g_autofree char *doubt = table ? tr_table_doubt(table) : NULL;
    if (doubt)
        tr_command_say(doubt);
    tr_table_input_prefix_error(path, error);
    return table;
}
