#include "io/table/table.h"

#include "base/error.h"
#include "base/limits.h"
#include "io/decode.h"
#include "io/table/heading.h"

#include <glib/gi18n.h>
#include <math.h>

char *tr_table_decode(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (size < 4 || (memcmp(data, "PK\3\4", 4) != 0 && memcmp(data, "\xd0\xcf\x11\xe0", 4) != 0))
        return tr_decode_text(bytes, error);
    tr_fail(error, _("This is a workbook, which Trophic does not read. Open it in its spreadsheet program, "
                     "copy the cells, "
                     "and paste them into Trophic; or save it as CSV."));
    return NULL;
}

static guint sheet_row(const TrTable *table, guint row)
{
    return g_array_index(table->rows, guint, row);
}

static TrCell cell_at(const TrTable *table, guint row, guint column)
{
    return tr_sheet_cell(table->sheet, sheet_row(table, row), column);
}

const char *tr_table_text(const TrTable *table, guint row, guint column)
{
    return tr_sheet_text(table->sheet, sheet_row(table, row), column);
}

guint tr_table_line(const TrTable *table, guint row)
{
    return tr_sheet_row(table->sheet, sheet_row(table, row))->line;
}

/* A line of words among or after the data, such as a source. */
static gboolean is_remark(const TrSheet *sheet, guint row)
{
    const char *first = tr_sheet_text(sheet, row, 0);
    guint texts = tr_sheet_count(sheet, row, TR_CELL_TEXT);
    guint numbers = tr_sheet_count(sheet, row, TR_CELL_NUMBER);
    if (tr_sheet_row(sheet, row)->is_comment)
        return TRUE;
    return !g_ascii_isdigit(*first) && !tr_heading_looks_like_data(sheet, row) &&
           (numbers == 0 || (sheet->separator == TR_BLANKS && texts > numbers));
}

static void list_rows(TrTable *table, guint first)
{
    for (guint row = first; row < table->sheet->rows->len; row++) {
        if (is_remark(table->sheet, row))
            continue;
        g_array_append_val(table->rows, row);
        table->n_columns = MAX(table->n_columns, tr_sheet_extent(table->sheet, row));
    }
}

/* With commas or blanks, a row of another width has its values under the wrong names. */
static gboolean check_widths(const TrTable *table, int header, GError **error)
{
    const TrSheet *sheet = table->sheet;
    gboolean by_commas = sheet->separator == ',';
    guint model = header >= 0 && by_commas ? (guint)header : sheet_row(table, 0);
    guint width = tr_sheet_row(sheet, model)->width;
    for (guint i = 0; i < table->rows->len; i++) {
        const TrSheetRow *row = tr_sheet_row(sheet, sheet_row(table, i));
        if (by_commas && tr_sheet_extent(sheet, sheet_row(table, i)) > width)
            return tr_fail(
                error,
                _("Line %u has more cells than line %u. If its commas are decimal marks, save the table with "
                  "semicolons or tabs between the cells."),
                row->line, tr_sheet_row(sheet, model)->line);
        if (sheet->separator == TR_BLANKS && row->width != width)
            return tr_fail(
                error,
                ngettext(
                    "Line %u has %u cell and line %u has %u. Between blanks, write NA for a missing value.",
                    "Line %u has %u cells and line %u has %u. Between blanks, write NA for a missing value.",
                    row->width),
                row->line, row->width, tr_sheet_row(sheet, model)->line, width);
        if (row->width == 1 && strchr(tr_table_text(table, i, 0), ','))
            return tr_fail(error, _("Line %u has a comma where the others have another separator."),
                           row->line);
    }
    return TRUE;
}

static gboolean check_one_table(const TrTable *table, int header, GError **error)
{
    int another = header >= 0 ? tr_heading_find_another(table->sheet, table->rows, (guint)header) : -1;
    if (another >= 0)
        return tr_fail(error,
                       _("Line %u begins another table. Import one at a time, or put them side by side."),
                       tr_sheet_row(table->sheet, (guint)another)->line);
    return TRUE;
}

static void describe_columns(TrTable *table, int header)
{
    table->has_header = header >= 0;
    table->n_columns = MAX(table->n_columns, header >= 0 ? tr_sheet_extent(table->sheet, (guint)header) : 0);
    table->columns = g_new0(TrColumn, table->n_columns);
    for (guint column = 0; column < table->n_columns; column++) {
        const char *name = header >= 0 ? tr_sheet_text(table->sheet, (guint)header, column) : "";
        guint counts[TR_CELL_TEXT + 1] = {0};
        for (guint row = 0; row < table->rows->len; row++)
            counts[cell_at(table, row, column).kind]++;
        table->columns[column] =
            (TrColumn){*name ? g_strdup(name) : g_strdup_printf(_("Column %u"), column + 1),
                       .is_numeric = 4 * counts[TR_CELL_NUMBER] >= counts[TR_CELL_TEXT] &&
                                     (*name || counts[TR_CELL_NUMBER] > 0),
                       .is_named = *name != '\0'};
    }
}

static gboolean is_unused(const TrTable *table, guint column)
{
    for (guint row = 0; row < table->rows->len; row++)
        if (cell_at(table, row, column).kind != TR_CELL_EMPTY)
            return FALSE;
    return TRUE;
}

static gboolean starts_with_row_numbers(const TrTable *table)
{
    return table->has_header && table->n_columns > 2 && !table->columns[0].is_named &&
           tr_sheet_numbers_rows(table->sheet, table->rows, 0);
}

static guint find_time(const TrTable *table)
{
    /* Row numbers without quotes may as well be times. */
    guint best =
        starts_with_row_numbers(table) && *tr_sheet_row(table->sheet, sheet_row(table, 0))->text == '"';
    int best_rank = 0;
    while (best + 1 < table->n_columns && is_unused(table, best))
        best++;
    for (guint column = 0; column < table->n_columns; column++) {
        int rank =
            table->columns[column].is_numeric ? tr_heading_rank_as_time(table->columns[column].name) : 0;
        best = rank > best_rank ? column : best;
        best_rank = MAX(rank, best_rank);
    }
    return best;
}

/* If the name of the time column is repeated, each species uses the nearest time column on its left. */
static void assign_times(TrTable *table)
{
    const char *name = table->columns[table->time].name;
    guint time = table->time;
    for (guint column = 0; column < table->n_columns; column++) {
        const char *own = table->columns[column].name;
        if (g_ascii_strcasecmp(own, name) == 0 ||
            (column > time + 1 && tr_heading_rank_as_time(name) == 2 && tr_heading_rank_as_time(own) == 2))
            time = column;
        table->columns[column].time = time;
    }
}

/* A cell that can be read in only one way decides the decimal mark, unless another cell contradicts it. */
static void find_decimal(TrTable *table)
{
    gboolean points = FALSE;
    gboolean commas = FALSE;
    gboolean any_comma = FALSE;
    for (guint row = 0; row < table->rows->len; row++) {
        for (guint column = 0; column < table->n_columns; column++) {
            TrCell cell = cell_at(table, row, column);
            if (cell.kind != TR_CELL_NUMBER || !table->columns[column].is_numeric ||
                cell.with_point == cell.with_comma)
                continue;
            points |= isnan(cell.with_comma);
            commas |= isnan(cell.with_point);
            any_comma |= strchr(tr_table_text(table, row, column), ',') != NULL;
            if (!table->ambiguous && !isnan(cell.with_point + cell.with_comma))
                table->ambiguous = tr_table_text(table, row, column);
        }
    }
    points |= table->sheet->separator == ',' && !any_comma && !commas;
    table->decimal = (char)(points == commas ? 0 : points ? '.' : ',');
    table->ambiguous = table->decimal ? NULL : table->ambiguous;
}

static gboolean check_size(const TrTable *table, GError **error)
{
    if (table->rows->len > TR_MAX_TABLE_ROWS)
        return tr_fail(error, _("The table is past the limit of %d rows."), TR_MAX_TABLE_ROWS);
    if (table->sheet->rows->len == 0)
        return tr_fail(error, _("The table is empty."));
    if (tr_heading_is_sideways(table->sheet))
        return tr_fail(error,
                       _("The times run along a row, and must run down a column. Transpose the table."));
    return table->n_columns > 1 ||
           tr_fail(error, _("No table was found. It needs a column of times and at least one of counts."));
}

TrTable *tr_table_read(const char *text, TrTableOptions options, GError **error)
{
    g_autoptr(TrTable) table = g_new0(TrTable, 1);
    table->rows = g_array_new(FALSE, FALSE, sizeof(guint));
    table->text = g_strdup(text);
    table->sheet = tr_sheet_split(table->text, options.separator, error);
    if (!table->sheet)
        return NULL;
    list_rows(table, tr_heading_find_data(table->sheet));
    if (!check_size(table, error))
        return NULL;
    int header = tr_heading_find(table->sheet, table->rows, table->n_columns);
    if (!check_one_table(table, header, error) || !check_widths(table, header, error))
        return NULL;
    describe_columns(table, header);
    table->time = (guint)options.time < table->n_columns ? (guint)options.time : find_time(table);
    table->columns[0].is_numeric &= table->time == 0 || !starts_with_row_numbers(table);
    assign_times(table);
    table->decimal = options.decimal;
    if (!options.decimal)
        find_decimal(table);
    return g_steal_pointer(&table);
}

void tr_table_free(TrTable *table)
{
    for (guint column = 0; table->columns && column < table->n_columns; column++)
        g_free(table->columns[column].name);
    g_free(table->columns);
    g_array_unref(table->rows);
    g_clear_pointer(&table->sheet, tr_sheet_free);
    g_free(table->text);
    g_free(table);
}

gboolean tr_table_value(const TrTable *table, guint row, guint column, double *value)
{
    TrCell cell = cell_at(table, row, column);
    *value = table->decimal == ',' || (!table->decimal && isnan(cell.with_point)) ? cell.with_comma
                                                                                  : cell.with_point;
    return cell.kind <= TR_CELL_MISSING || !isnan(*value);
}

gboolean tr_table_has_values(const TrTable *table, guint column)
{
    return table->columns[column].is_numeric && table->columns[column].time != column;
}

int tr_table_find(const TrTable *table, const char *name)
{
    g_autofree char *simple = tr_heading_simplify(name);
    guint64 number = 0;
    for (guint i = 0; i < table->n_columns; i++)
        if (g_str_equal(table->columns[i].name, name))
            return (int)i;
    for (guint i = 0; i < table->n_columns; i++) {
        g_autofree char *own = tr_heading_simplify(table->columns[i].name);
        if (g_str_equal(own, simple))
            return (int)i;
    }
    return g_ascii_string_to_unsigned(name, 10, 1, table->n_columns, &number, NULL) ? (int)number - 1 : -1;
}
