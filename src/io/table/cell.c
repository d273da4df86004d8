#include "io/table/cell.h"

#include "base/limits.h"
#include "base/number.h"

#include <math.h>

#define DIGITS "0123456789"

enum {
    LONGEST_NUMBER = 80, /* bytes */
};

static gboolean is_missing(const char *text)
{
    static const char *const words[] = {"NA",   "N/A", "NaN", "ND", "n.d.", "n.a.", "null", "none", "#N/A",
                                        "#N/D", "?",   ".",   "..", "...",  "–",    "—",    "−",    "…"};
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        if (g_ascii_strcasecmp(text, words[i]) == 0)
            return TRUE;
    return text[strspn(text, "-:")] == '\0';
}

/* The length of the sign that groups thousands at `text`, or 0. */
static gsize grouping_at(const char *text, char decimal)
{
    static const char *const signs[] = {" ", "'", "’", "\u00a0", "\u202f", "\u2009"};
    if (*text == (decimal == '.' ? ',' : '.'))
        return 1;
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++)
        if (g_str_has_prefix(text, signs[i]))
            return strlen(signs[i]);
    return 0;
}

static double read_with(const char *text, char decimal)
{
    char plain[LONGEST_NUMBER + 1];
    gsize sign = strcspn(text, DIGITS ".,");
    gsize lead = strspn(text + sign, DIGITS);
    gsize length = sign + lead;
    const char *rest = text + length;
    memcpy(plain, text, length);
    for (gsize gap; lead >= 1 && lead <= 3 && text[sign] != '0' && (gap = grouping_at(rest, decimal)) &&
                    strspn(rest + gap, DIGITS) == 3;
         rest += gap + 3) {
        memcpy(plain + length, rest + gap, 3);
        length += 3;
    }
    g_strlcpy(plain + length, rest, sizeof plain - length);
    double value = NAN;
    if (strchr(plain, decimal == '.' ? ',' : '.') || !tr_number_parse(plain, decimal, &value, NULL))
        return NAN;
    return fabs(value) <= TR_MAX_MAGNITUDE ? value : NAN;
}

TrCell tr_cell_read(const char *text)
{
    gsize length = strlen(text);
    if (length > 0 && length < 16 && text[strspn(text, DIGITS)] == '\0') {
        double whole = (double)g_ascii_strtoll(text, NULL, 10);
        return (TrCell){TR_CELL_NUMBER, whole, whole};
    }
    if (length == 0 || (!g_ascii_isdigit(*text) && is_missing(text)))
        return (TrCell){length == 0 ? TR_CELL_EMPTY : TR_CELL_MISSING, NAN, NAN};
    if (length > LONGEST_NUMBER || g_ascii_isalpha(*text))
        return (TrCell){TR_CELL_TEXT, NAN, NAN};
    TrCell cell = {TR_CELL_NUMBER, read_with(text, '.'), read_with(text, ',')};
    cell.kind = isnan(cell.with_point) && isnan(cell.with_comma) ? TR_CELL_TEXT : TR_CELL_NUMBER;
    return cell;
}
