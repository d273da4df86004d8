#include "io/heading.h"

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
    static const char *const units[] = {
        "year", "ano",    "month",  "mes",    "mese",    "week",       "semana",  "day",     "dia", "hour",
        "hora", "minute", "minuto", "second", "segundo", "generation", "geracao", "geracoe", NULL};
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

/* The first that has a number in at least half of the rows that may be data. */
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

/* A row with a slip in it is data too, so that the slip is reported. A title may have numbers, but a header
 * follows it. */
static gboolean starts_data(const TrSheet *sheet, guint row, guint key)
{
    guint numbers = tr_sheet_count(sheet, row, TR_CELL_NUMBER);
    guint texts = tr_sheet_count(sheet, row, TR_CELL_TEXT);
    const char *text = tr_sheet_text(sheet, row, key);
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

/* Units stand above or below the names, often in brackets and often repeated. */
static int judge(const TrSheet *sheet, guint row)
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
    gboolean bracketed = strchr("([", *tr_sheet_text(sheet, row, extent - 1)) != NULL;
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

int tr_heading_find(TrSheet *sheet, guint data, guint width)
{
    int best = -1;
    for (guint row = data, tried = 0; row-- > 0 && tried < MOST_HEADER_ROWS;) {
        if (sheet->separator == TR_BLANKS)
            tr_sheet_realign(sheet, row, width);
        tried += !tr_sheet_row(sheet, row)->is_comment || best >= 0;
        if (may_be_header(sheet, row, width) && (best < 0 || judge(sheet, row) > judge(sheet, (guint)best)))
            best = (int)row;
    }
    return best;
}
