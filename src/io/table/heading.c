#include "io/table/heading.h"

#include "base/limits.h"
#include "base/text.h"

enum {
    MOST_HEADER_ROWS = 3,
};

char *tr_heading_simplify(const char *name)
{
    g_autofree char *folded = tr_text_fold(name);
    GString *simple = g_string_new(NULL);
    for (const char *c = folded; *c && !(simple->len > 0 && strchr("([", *c)); c = g_utf8_next_char(c))
        if (g_unichar_isalnum(g_utf8_get_char(c)))
            g_string_append_unichar(simple, g_utf8_get_char(c));
    return g_string_free(simple, FALSE);
}

int tr_heading_rank_as_time(const char *name)
{
    static const char *const times[] = {"t", "time", "times", "tempo", "tempos", "tiempo", NULL};
    static const char *const units[] = {"year",   "ano",    "month",   "mes",        "mese",    "week",
                                        "semana", "day",    "dia",     "hour",       "hora",    "minute",
                                        "minuto", "second", "segundo", "generation", "geracao", "geracoe",
                                        "age",    "idade",  "elapsed", NULL};
    g_autofree char *simple = tr_heading_simplify(name);
    if (g_strv_contains(times, simple))
        return name[0] == 'T' && !simple[1] ? 0 : 2; /* T is as likely a species, or a temperature. */
    for (const char *const *word = times + 1; *word; word++)
        if (g_ascii_strncasecmp(name, *word, strlen(*word)) == 0 && !g_ascii_isalpha(name[strlen(*word)]))
            return 2;
    gboolean is_unit = g_strv_contains(units, simple);
    if (g_str_has_suffix(simple, "s"))
        simple[strlen(simple) - 1] = '\0';
    return is_unit || g_strv_contains(units, simple);
}

static gboolean may_be_data(const TrSheet *sheet, guint row)
{
    return !tr_sheet_row(sheet, row)->is_comment && tr_sheet_row(sheet, row)->width > 1 &&
           tr_sheet_count(sheet, row, TR_CELL_NUMBER) > 0;
}

/* Finds the first column that has a number in at least half of the rows that may be data. */
static guint find_key_column(const TrSheet *sheet)
{
    guint numbers[TR_MAX_TABLE_COLUMNS + 1] = {0};
    guint rows = 0;
    for (guint row = 0; row < sheet->rows->len; row++) {
        if (!may_be_data(sheet, row))
            continue;
        rows++;
        for (guint column = 0; column < tr_sheet_row(sheet, row)->width; column++)
            numbers[column] += tr_sheet_cell(sheet, row, column).kind == TR_CELL_NUMBER;
    }
    for (guint column = 0; column < TR_MAX_TABLE_COLUMNS; column++)
        if (2 * numbers[column] >= rows)
            return column;
    return 0;
}

static gboolean is_words(const TrSheet *sheet, guint row)
{
    return row < sheet->rows->len && !tr_sheet_row(sheet, row)->is_comment &&
           tr_sheet_count(sheet, row, TR_CELL_TEXT) > 1 && tr_sheet_count(sheet, row, TR_CELL_NUMBER) == 0;
}

gboolean tr_heading_looks_like_data(const TrSheet *sheet, guint row)
{
    for (guint column = 1; sheet->separator != TR_BLANKS && column < tr_sheet_extent(sheet, row); column++)
        if (g_ascii_isdigit(*tr_sheet_text(sheet, row, column)))
            return !tr_sheet_row(sheet, row)->is_comment;
    return FALSE;
}

/* Whether `row` is mistyped data that lies just below the names and just above the numbers. */
static gboolean is_mistyped_first_row(const TrSheet *sheet, guint row, guint key)
{
    return row > 0 && row + 1 < sheet->rows->len && is_words(sheet, row - 1) &&
           tr_heading_looks_like_data(sheet, row) &&
           !tr_heading_rank_as_time(tr_sheet_text(sheet, row, key)) &&
           tr_sheet_cell(sheet, row, key).kind == TR_CELL_TEXT &&
           tr_sheet_cell(sheet, row + 1, key).kind == TR_CELL_NUMBER;
}

/* A mistyped row counts as data, so that the mistake is reported. A title may hold numbers too, but is
 * followed by a header. */
static gboolean starts_data(const TrSheet *sheet, guint row, guint key)
{
    guint numbers = tr_sheet_count(sheet, row, TR_CELL_NUMBER);
    guint texts = tr_sheet_count(sheet, row, TR_CELL_TEXT);
    const char *text = tr_sheet_text(sheet, row, key);
    if (is_mistyped_first_row(sheet, row, key))
        return TRUE;
    if (!may_be_data(sheet, row) || (is_words(sheet, row + 1) && (row == 0 || !is_words(sheet, row - 1))))
        return FALSE;
    if (tr_sheet_cell(sheet, row, key).kind == TR_CELL_NUMBER)
        return sheet->separator != TR_BLANKS || texts <= numbers;
    return numbers >= texts && !tr_heading_rank_as_time(text) &&
           (strpbrk(text, "0123456789") || (row > 0 && is_words(sheet, row - 1) && numbers > texts));
}

guint tr_heading_find_data(const TrSheet *sheet)
{
    guint key = find_key_column(sheet);
    guint row = 0;
    while (row < sheet->rows->len && !starts_data(sheet, row, key))
        row++;
    return row;
}

/* Higher is more likely the header. A row of units scores lower: they are often in brackets and often
 * repeated. */
static int score_as_header(const TrSheet *sheet, guint row)
{
    gboolean has_time = FALSE;
    gboolean repeats = FALSE;
    guint extent = tr_sheet_extent(sheet, row);
    for (guint column = 0; column < extent; column++) {
        const char *name = tr_sheet_text(sheet, row, column);
        has_time |= tr_heading_rank_as_time(name) > 0;
        for (guint earlier = 0; earlier < column && *name && !tr_heading_rank_as_time(name); earlier++)
            repeats |= g_str_equal(name, tr_sheet_text(sheet, row, earlier));
    }
    gboolean bracketed = strchr("([<", *tr_sheet_text(sheet, row, extent - 1)) != NULL;
    return 10 + has_time - 2 * repeats - 4 * bracketed - 3 * tr_sheet_row(sheet, row)->is_comment;
}

static gboolean may_be_header(const TrSheet *sheet, guint row, guint width)
{
    guint extent = tr_sheet_extent(sheet, row);
    guint names =
        extent - tr_sheet_count(sheet, row, TR_CELL_EMPTY) + (tr_sheet_row(sheet, row)->width - extent);
    if (tr_sheet_row(sheet, row)->is_comment || sheet->separator == TR_BLANKS)
        return extent == width && tr_sheet_count(sheet, row, TR_CELL_TEXT) > 0;
    return names > 1 || (extent == 2 && width == 2);
}

/* R and pandas number the rows, and give that column no name. They either quote the numbers or align the
 * names with the right ends of their columns. */
static gboolean omits_row_numbers(const TrSheet *sheet, guint row, const GArray *rows, guint width)
{
    const char *names = tr_sheet_row(sheet, row)->text;
    const char *data = tr_sheet_row(sheet, g_array_index(rows, guint, 0))->text;
    gboolean is_aligned = *names == ' ' && g_utf8_strlen(names, (gssize)strcspn(names, "\n")) ==
                                               g_utf8_strlen(data, (gssize)strcspn(data, "\n"));
    return tr_sheet_row(sheet, row)->width + 1 == width && is_words(sheet, row) &&
           (is_aligned || (*data == '"')) && tr_sheet_numbers_rows(sheet, rows, 0);
}

int tr_heading_find(TrSheet *sheet, const GArray *rows, guint width)
{
    int best = -1;
    for (guint row = g_array_index(rows, guint, 0), tried = 0; row-- > 0 && tried < MOST_HEADER_ROWS;) {
        if (sheet->separator == TR_BLANKS)
            tr_sheet_realign(sheet, row, width);
        if (omits_row_numbers(sheet, row, rows, width))
            tr_sheet_indent(sheet, row);
        tried += !tr_sheet_row(sheet, row)->is_comment || best >= 0;
        if (may_be_header(sheet, row, width) &&
            (best < 0 || score_as_header(sheet, row) > score_as_header(sheet, (guint)best)))
            best = (int)row;
    }
    return best;
}

static gboolean names_otherwise(const TrSheet *sheet, guint row, guint header)
{
    gboolean differs = FALSE;
    gboolean shares = FALSE;
    for (guint column = 0; column < tr_sheet_extent(sheet, row); column++) {
        const char *name = tr_sheet_text(sheet, row, column);
        gboolean same = g_ascii_strcasecmp(name, tr_sheet_text(sheet, header, column)) == 0;
        differs |= !same;
        shares |= (same && *name) || tr_heading_rank_as_time(name) == 2;
    }
    return differs && shares && tr_sheet_count(sheet, row, TR_CELL_TEXT) > 1 &&
           (tr_sheet_extent(sheet, row) == tr_sheet_extent(sheet, header) ||
            (sheet->separator != TR_BLANKS && !tr_sheet_row(sheet, row)->is_comment));
}

int tr_heading_find_another(const TrSheet *sheet, const GArray *rows, guint header)
{
    for (guint i = 1; i < rows->len; i++)
        for (guint row = g_array_index(rows, guint, i - 1) + 1; row < g_array_index(rows, guint, i); row++)
            if (names_otherwise(sheet, row, header))
                return (int)row;
    return -1;
}

gboolean tr_heading_is_sideways(const TrSheet *sheet)
{
    gboolean found = FALSE;
    for (guint row = 0; row < sheet->rows->len; row++) {
        if (tr_sheet_cell(sheet, row, 0).kind != TR_CELL_TEXT || tr_sheet_count(sheet, row, TR_CELL_TEXT) > 1)
            return FALSE;
        found |= tr_sheet_count(sheet, row, TR_CELL_NUMBER) > 1 &&
                 tr_heading_rank_as_time(tr_sheet_text(sheet, row, 0)) > 0;
    }
    return found;
}
