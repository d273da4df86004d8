#include "io/table/csv.h"

#include <float.h>
#include <math.h>

enum {
    DIGITS = 15,
};

#ifdef __SIZEOF_INT128__
/* `size` times ten to the `decimals`, exactly, and then rounded to the nearest, or to even. */
static guint64 scale(double size, int decimals)
{
    static const guint64 powers[] = {1,      10,      100,      1000,      10000,
                                     100000, 1000000, 10000000, 100000000, 1000000000};
    int exponent = 0;
    __uint128_t product = (guint64)(frexp(size, &exponent) * 0x1p53);
    int shift = DBL_MANT_DIG - exponent;
    product *= powers[decimals / 2] * powers[decimals - decimals / 2];
    return (guint64)((product + ((__uint128_t)1 << (shift - 1)) - 1 + (product >> shift & 1)) >> shift);
}

/* What "%.15g" gives for a number that needs no exponent. printf() would take longer than the solving. */
static gboolean append_plain(GString *csv, double value)
{
    if (!(fabs(value) >= 1e-3 && fabs(value) < 1e14))
        return FALSE;
    int decimals = DIGITS + 2;
    for (guint64 thousandths = (guint64)(fabs(value) * 999); thousandths >= 10; thousandths /= 10)
        decimals--;
    guint64 digits = 0;
    while ((digits = scale(fabs(value), decimals)) >= G_GUINT64_CONSTANT(1000000000000000))
        decimals--;
    for (; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;
    char text[32];
    char *first = text + sizeof text;
    for (int place = -decimals; digits > 0 || place <= 0; place++, digits /= 10) {
        if (place == 0 && decimals > 0)
            *--first = '.';
        *--first = (char)('0' + digits % 10);
    }
    if (value < 0)
        *--first = '-';
    g_string_append_len(csv, first, text + sizeof text - first);
    return TRUE;
}
#else
#define append_plain(csv, value) FALSE
#endif

void tr_csv_append_number(GString *csv, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (isfinite(value) && !append_plain(csv, value))
        g_string_append(csv, g_ascii_formatd(text, sizeof text, "%.15g", value + 0.0));
}

void tr_csv_append_text(GString *csv, const char *text)
{
    g_autoptr(GString) cell = g_string_new(text);
    if (*text && strchr("=+-@\t\r", *text))
        g_string_prepend_c(cell, '\'');
    if (!strpbrk(text, ",;\"\t\n\r")) {
        g_string_append(csv, cell->str);
        return;
    }
    g_string_replace(cell, "\"", "\"\"", 0);
    g_string_append_printf(csv, "\"%s\"", cell->str);
}
