/* A table is refused with a message, or else its rows come out in order of time. */
#include "io/table/table.h"
#include "target.h"

#include <math.h>

static void extract(const TrTable *table, gboolean leave_out, GError **error)
{
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint column = 0; column < table->n_columns; column++)
        if (tr_table_has_values(table, column))
            g_array_append_val(columns, column);
    g_autoptr(GBytes) rows =
        tr_table_extract(table, (guint *)(gpointer)columns->data, columns->len, leave_out, error);
    gsize size = 0;
    const double *cells = rows ? g_bytes_get_data(rows, &size) : NULL;
    for (gsize i = 0, width = 1 + columns->len; cells && i < size / sizeof(double); i += width)
        g_assert_true(isfinite(cells[i]) && (i == 0 || cells[i] >= cells[i - width]));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    g_autoptr(GError) error = NULL;
    g_autofree char *text = tr_table_decode(bytes, &error);
    g_autoptr(TrTable) table = text ? tr_table_read(text, TR_TABLE_AUTO, &error) : NULL;
    if (table) {
        g_free(tr_table_doubt(table));
        extract(table, size % 2 == 0, &error);
    }
    g_assert_true(error ? g_utf8_validate(error->message, -1, NULL) : table != NULL);
    return 0;
}
