#include "io/table/sheet.h"

#include "base/error.h"
#include "base/limits.h"

#include <glib/gi18n.h>

/* As a separator: two blanks or more, or a tab. */
#define WIDE_GAPS '\v'

enum {
    SAMPLE_ROWS = 300,
    OTHER_ROWS = 1000, /* titles and comments, on top of the limit on rows of data */
};

typedef struct {
    TrSheet *sheet;
    char separator;
    const char *next;
    guint line;
    GString *cell;
} Splitter;

static gboolean is_padding(const Splitter *splitter, char character)
{
    return character == ' ' || (character == '\t' && splitter->separator != '\t');
}

static gboolean ends_cell(const Splitter *splitter, const char *at)
{
    if (splitter->separator == WIDE_GAPS)
        return *at == '\t' || (*at == ' ' && strchr(" \t\n", at[1])) || *at == '\n' || !*at;
    return *at == splitter->separator || (splitter->separator == TR_BLANKS && *at == '\t') || *at == '\n' ||
           !*at;
}

/* Returns FALSE if the quote is an ordinary character: it is never closed, or more text follows the closing
 * quote, or both quotes stand alone in their cells as ditto marks. */
static gboolean read_quoted(Splitter *splitter)
{
    const char *at = splitter->next + 1;
    guint lines = 0;
    for (; *at && lines < 10 && (*at != '"' || at[1] == '"'); at += 1 + (*at == '"')) {
        lines += *at == '\n';
        g_string_append_c(splitter->cell, *at == '\n' ? ' ' : *at);
    }
    if (*at != '"' || (at > splitter->next + 1 && ends_cell(splitter, splitter->next + 1) &&
                       ends_cell(splitter, at - 1) && at[-1] != '\n'))
        return FALSE;
    for (at++; !ends_cell(splitter, at) && is_padding(splitter, *at);)
        at++;
    if (!ends_cell(splitter, at))
        return FALSE;
    splitter->next = at;
    splitter->line += lines;
    return TRUE;
}

static gboolean is_invisible(const char *at)
{
    gunichar character = g_utf8_get_char(at);
    return g_unichar_isspace(character) || g_unichar_type(character) == G_UNICODE_FORMAT;
}

static char *trim(char *text)
{
    char *end = text + strlen(text);
    while (end > text && is_invisible(g_utf8_prev_char(end)))
        end = g_utf8_prev_char(end);
    *end = '\0';
    while (*text && is_invisible(text))
        text = g_utf8_next_char(text);
    return text;
}

/* The length of a unit in brackets and the blank before it, as in "Time (d)"; or 0. */
static gsize unit_length(const char *at)
{
    if (!g_str_has_prefix(at, " (") && !g_str_has_prefix(at, " ["))
        return 0;
    gsize length = strcspn(at, ")]\n");
    return at[length] == ')' || at[length] == ']' ? length + 1 : 0;
}

static void read_cell(Splitter *splitter)
{
    g_string_truncate(splitter->cell, 0);
    if (*splitter->next != '"' || !read_quoted(splitter)) {
        const char *start = splitter->next;
        while (!ends_cell(splitter, splitter->next))
            splitter->next++;
        if (splitter->separator == TR_BLANKS && g_ascii_isalpha(*start))
            splitter->next += unit_length(splitter->next);
        g_string_append_len(g_string_truncate(splitter->cell, 0), start, splitter->next - start);
    }
    char *text = g_string_chunk_insert(splitter->sheet->strings, trim(splitter->cell->str));
    TrCell cell = tr_cell_read(text);
    g_ptr_array_add(splitter->sheet->texts, text);
    g_array_append_val(splitter->sheet->cells, cell);
}

static void skip_padding(Splitter *splitter)
{
    while (is_padding(splitter, *splitter->next))
        splitter->next++;
}

/* A spreadsheet's errors, such as #REF! and #N/A, are cells and not comments. */
static gboolean starts_comment(const char *text)
{
    if (*text != '#')
        return *text == '%' || g_str_has_prefix(text, "//");
    const char *end = text + 1 + strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZÚ/0");
    return !(end > text + 3 && (*end == '!' || *end == '?')) && !g_str_has_prefix(text, "#N/");
}

/* Cells past the limit on columns are not kept, but are counted. */
static TrSheetRow read_row(Splitter *splitter)
{
    TrSheetRow row = {splitter->line, splitter->sheet->cells->len, .text = splitter->next};
    gboolean by_blanks = splitter->separator == TR_BLANKS || splitter->separator == WIDE_GAPS;
    skip_padding(splitter);
    row.is_comment = starts_comment(splitter->next);
    splitter->next += row.is_comment ? strspn(splitter->next, "#%/") : 0;
    for (gboolean more = TRUE; more && row.width <= TR_MAX_TABLE_COLUMNS; row.width++) {
        skip_padding(splitter);
        read_cell(splitter);
        if (by_blanks)
            skip_padding(splitter);
        more = *splitter->next && *splitter->next != '\n';
        splitter->next += more && !by_blanks;
    }
    splitter->next += strcspn(splitter->next, "\n");
    splitter->next += *splitter->next == '\n';
    splitter->line++;
    return row;
}

static gboolean is_blank_row(const TrSheet *sheet, guint row)
{
    return tr_sheet_count(sheet, row, TR_CELL_NUMBER) + tr_sheet_count(sheet, row, TR_CELL_TEXT) == 0;
}

static TrSheet *split(const char *text, guint line, char separator, guint most_rows)
{
    TrSheet *sheet = g_new(TrSheet, 1);
    *sheet = (TrSheet){separator == WIDE_GAPS ? TR_BLANKS : separator,
                       g_array_new(FALSE, FALSE, sizeof(TrSheetRow)), g_ptr_array_new(),
                       g_array_new(FALSE, FALSE, sizeof(TrCell)), g_string_chunk_new(4096)};
    g_autoptr(GString) cell = g_string_new(NULL);
    Splitter splitter = {sheet, separator, text, line, cell};
    while (*splitter.next && sheet->rows->len < most_rows && sheet->cells->len <= 4 * TR_MAX_TABLE_CELLS) {
        TrSheetRow row = read_row(&splitter);
        g_array_append_val(sheet->rows, row);
        if (!is_blank_row(sheet, sheet->rows->len - 1))
            continue;
        g_array_set_size(sheet->rows, sheet->rows->len - 1);
        g_array_set_size(sheet->cells, row.first);
        g_ptr_array_set_size(sheet->texts, (int)row.first);
    }
    return sheet;
}

/* How well a separator cuts the first rows into numbers. */
typedef struct {
    int rows;    /* with a number and at least one other cell */
    int surplus; /* the numbers in those rows, less the texts */
    gboolean is_even;
    gboolean has_header; /* as wide as the first of those rows */
} SeparatorScore;

static SeparatorScore try_separator(const char *text, char separator)
{
    g_autoptr(TrSheet) sheet = split(text, 1, separator, SAMPLE_ROWS);
    SeparatorScore score = {.is_even = TRUE};
    guint width = 0;
    for (guint i = 0; i < sheet->rows->len; i++) {
        const TrSheetRow *row = tr_sheet_row(sheet, i);
        guint numbers = tr_sheet_count(sheet, i, TR_CELL_NUMBER);
        guint texts = tr_sheet_count(sheet, i, TR_CELL_TEXT);
        if (g_ascii_isdigit(*tr_sheet_text(sheet, i, 0)) && !row->is_comment)
            score.is_even &= texts == 0 && row->width > 1 && (!width || row->width == width);
        if (row->is_comment || numbers == 0 || row->width < 2 || (separator == TR_BLANKS && texts > numbers))
            continue;
        score.has_header |= score.rows == 0 && i > 0 && row[-1].width == row->width;
        score.rows++;
        score.surplus += (int)numbers - (int)texts;
        width = row->width;
    }
    return score;
}

/* Tabs, semicolons and bars never occur inside a number, so one that splits most rows is the separator. */
static char find_separator(const char *text)
{
    SeparatorScore commas = try_separator(text, ',');
    SeparatorScore blanks = try_separator(text, TR_BLANKS);
    for (const char *sign = "\t;|"; *sign; sign++)
        if (2 * try_separator(text, *sign).rows > MAX(commas.rows, blanks.rows))
            return *sign;
    if (blanks.rows == 0 ||
        (commas.rows > 0 && 2 * commas.surplus + commas.has_header >= 2 * blanks.surplus + blanks.has_header))
        return ',';
    return TR_BLANKS;
}

/* Reads and skips a first line such as Excel's sep=; with or without quotes. Returns the separator, or 0. */
static char read_declaration(const char **text)
{
    const char *word = *text + (**text == '"');
    if (g_ascii_strncasecmp(word, "sep=", 4) != 0 || !g_ascii_isprint(word[4]) != (word[4] == '\t'))
        return 0;
    *text += strcspn(*text, "\n");
    return word[4];
}

TrSheet *tr_sheet_split(const char *text, char separator, GError **error)
{
    char declared = read_declaration(&text);
    separator = (char)(separator ? separator : declared ? declared : find_separator(text));
    if (separator == TR_BLANKS && try_separator(text, WIDE_GAPS).is_even &&
        try_separator(text, WIDE_GAPS).rows > 0)
        separator = WIDE_GAPS;
    g_autoptr(TrSheet) sheet = split(text, 1, separator, TR_MAX_TABLE_ROWS + OTHER_ROWS);
    gboolean too_wide = FALSE;
    for (guint row = 0; row < sheet->rows->len; row++)
        too_wide |= tr_sheet_extent(sheet, row) > TR_MAX_TABLE_COLUMNS;
    if (too_wide)
        tr_fail(error, _("The table is past the limit of %d columns. Time must run down the rows."),
                TR_MAX_TABLE_COLUMNS);
    else if (sheet->rows->len == TR_MAX_TABLE_ROWS + OTHER_ROWS)
        tr_fail(error, _("The table is past the limit of %d rows."), TR_MAX_TABLE_ROWS);
    else if (sheet->cells->len > 4 * TR_MAX_TABLE_CELLS)
        tr_fail(error, _("The table is past the limit of %d cells."), 4 * TR_MAX_TABLE_CELLS);
    else
        return g_steal_pointer(&sheet);
    return NULL;
}

void tr_sheet_free(TrSheet *sheet)
{
    g_array_unref(sheet->rows);
    g_ptr_array_unref(sheet->texts);
    g_array_unref(sheet->cells);
    g_string_chunk_free(sheet->strings);
    g_free(sheet);
}

const char *tr_sheet_text(const TrSheet *sheet, guint row, guint column)
{
    return column < tr_sheet_row(sheet, row)->width
               ? sheet->texts->pdata[tr_sheet_row(sheet, row)->first + column]
               : "";
}

TrCell tr_sheet_cell(const TrSheet *sheet, guint row, guint column)
{
    return column < tr_sheet_row(sheet, row)->width
               ? g_array_index(sheet->cells, TrCell, tr_sheet_row(sheet, row)->first + column)
               : tr_cell_read("");
}

guint tr_sheet_count(const TrSheet *sheet, guint row, TrCellKind kind)
{
    guint count = 0;
    for (guint column = 0; column < tr_sheet_row(sheet, row)->width; column++)
        count += tr_sheet_cell(sheet, row, column).kind == kind;
    return count;
}

guint tr_sheet_extent(const TrSheet *sheet, guint row)
{
    guint extent = tr_sheet_row(sheet, row)->width;
    while (extent > 0 && tr_sheet_cell(sheet, row, extent - 1).kind == TR_CELL_EMPTY)
        extent--;
    return extent;
}

gboolean tr_sheet_numbers_rows(const TrSheet *sheet, const GArray *rows, guint column)
{
    double first = tr_sheet_cell(sheet, g_array_index(rows, guint, 0), column).with_point;
    for (guint i = 0; i < rows->len; i++)
        if (tr_sheet_cell(sheet, g_array_index(rows, guint, i), column).with_point != first + i)
            return FALSE;
    return first == 0 || first == 1;
}

void tr_sheet_indent(TrSheet *sheet, guint row)
{
    TrSheetRow *old = &g_array_index(sheet->rows, TrSheetRow, row);
    guint first = sheet->cells->len;
    for (guint column = 0; column <= old->width; column++) {
        const char *text = column > 0 ? tr_sheet_text(sheet, row, column - 1) : "";
        TrCell cell = tr_cell_read(text);
        g_ptr_array_add(sheet->texts, (char *)text);
        g_array_append_val(sheet->cells, cell);
    }
    old->first = first;
    old->width++;
}

void tr_sheet_realign(TrSheet *sheet, guint row, guint width)
{
    TrSheetRow *old = &g_array_index(sheet->rows, TrSheetRow, row);
    g_autoptr(GString) cell = g_string_new(NULL);
    for (const char *separator = "\v "; *separator && old->width != width; separator++) {
        TrSheetRow again = read_row(&(Splitter){sheet, *separator, old->text, old->line, cell});
        *old = again.width == width ? again : *old;
    }
}
