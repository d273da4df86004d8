/* Warnings about a table that may have been misread. */
#include "base/text.h"
#include "io/table/heading.h"
#include "io/table/table.h"

#include <glib/gi18n.h>

static gboolean repeats_a_time(const TrTable *table)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint row = 0; row < table->rows->len; row++) {
        const char *time = tr_table_text(table, row, table->time);
        if (*time && !g_hash_table_add(seen, (char *)time))
            return TRUE;
    }
    return FALSE;
}

/* Finds a column that may distinguish rows with the same time, such as a species' name or a month; or
 * NULL. */
static const TrColumn *find_qualifier(const TrTable *table)
{
    for (guint i = 0; i < table->n_columns; i++) {
        const TrColumn *column = &table->columns[i];
        if (column->time != i && column->is_named &&
            (!column->is_numeric || tr_heading_rank_as_time(column->name) > 0))
            return column;
    }
    return NULL;
}

char *tr_table_doubt(const TrTable *table)
{
    const TrColumn *time = &table->columns[table->time];
    const TrColumn *qualifier = find_qualifier(table);
    g_autofree char *simple = tr_heading_simplify(time->name);
    g_autofree char *shown = tr_text_excerpt(qualifier ? qualifier->name : "");
    if (g_strv_contains((const char *[]){"date", "dates", "data", "datas", "fecha", NULL}, simple))
        return g_strdup(_("The times are read as plain numbers, and not as dates."));
    if (table->has_header && !time->is_named && tr_sheet_numbers_rows(table->sheet, table->rows, table->time))
        return g_strdup(_("The times come from a column without a name, which may only number the rows."));
    if (qualifier && repeats_a_time(table))
        return g_strdup_printf(_("Rows with the same time are read as repeated counts, whatever “%s” says. "
                                 "Each species needs a column of its own, and the time must be in one."),
                               shown);
    return NULL;
}
