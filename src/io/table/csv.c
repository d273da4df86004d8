#include "io/table/csv.h"

#include <math.h>

void tr_csv_append_number(GString *csv, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (isfinite(value))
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
