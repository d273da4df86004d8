/* Turns a TrTable into rows of numbers in order of time. */
#include "base/error.h"
#include "base/text.h"
#include "io/table/table.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    const TrTable *table;
    const guint *columns;
    guint count;
    gboolean leave_out;
    GArray *rows; /* each element a whole row */
    GError **error;
} Extractor;

static gboolean read_cell(const Extractor *extractor, guint row, guint column, double *value)
{
    const TrTable *table = extractor->table;
    if (tr_table_value(table, row, column, value) || extractor->leave_out)
        return TRUE;
    const char *text = tr_table_text(table, row, column);
    g_autofree char *shown = tr_text_excerpt(text);
    g_autofree char *name = tr_text_excerpt(table->columns[column].name);
    if (table->columns[column].time == column && g_ascii_isdigit(*text) && strpbrk(text, "-/:"))
        return tr_fail(extractor->error,
                       _("Row %u, column %u (%s): “%s” is not a number. Give times as numbers, such as days "
                         "since the start."),
                       tr_table_line(table, row), column + 1, name, shown);
    return tr_fail(extractor->error, _("Row %u, column %u (%s): “%s” is not a number."),
                   tr_table_line(table, row), column + 1, name, shown);
}

/* Finds the row for `time` among the rows from `first` on, and adds one if there is none. */
static double *row_for(const Extractor *extractor, guint first, double time)
{
    GArray *rows = extractor->rows;
    gsize width = 1 + extractor->count;
    double *cells = (double *)(gpointer)rows->data;
    for (guint i = first; i < rows->len; i++)
        if (cells[i * width] == time)
            return cells + i * width;
    cells = (double *)(gpointer)g_array_set_size(rows, rows->len + 1)->data + (rows->len - 1) * width;
    for (gsize i = 0; i < width; i++)
        cells[i] = i == 0 ? time : NAN;
    return cells;
}

static gboolean add_row(const Extractor *extractor, guint row)
{
    const TrTable *table = extractor->table;
    guint first = extractor->rows->len;
    for (guint i = 0; i < extractor->count; i++) {
        double time = NAN;
        double value = NAN;
        if (!read_cell(extractor, row, table->columns[extractor->columns[i]].time, &time) ||
            !read_cell(extractor, row, extractor->columns[i], &value))
            return FALSE;
        if (!isnan(time))
            row_for(extractor, first, time)[1 + i] = value;
        else if (!isnan(value) && !extractor->leave_out)
            return tr_fail(extractor->error, _("Row %u has a count but no time."), tr_table_line(table, row));
    }
    return TRUE;
}

static int compare_times(gconstpointer first, gconstpointer second)
{
    double a = *(const double *)first;
    double b = *(const double *)second;
    return (a > b) - (a < b);
}

GBytes *tr_table_extract(const TrTable *table, const guint *columns, guint count, gboolean leave_out,
                         GError **error)
{
    gsize row_size = (1 + count) * sizeof(double);
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, (guint)row_size);
    Extractor extractor = {table, columns, count, leave_out, rows, error};
    if (table->ambiguous) {
        tr_fail(error, _("“%s” can be read two ways: its mark may stand for decimals or for thousands."),
                table->ambiguous);
        return NULL;
    }
    for (guint row = 0; row < table->rows->len; row++)
        if (!add_row(&extractor, row))
            return NULL;
    g_array_sort(rows, compare_times);
    gsize size = rows->len * row_size;
    return g_bytes_new_take(g_array_steal(rows, NULL), size);
}
