/* Writes the cells of a CSV file. */
#pragma once

#include <glib.h>

/* Writes 15 digits with a decimal point, or nothing if the value is not finite. */
void tr_csv_append_number(GString *csv, double value);

/* Quotes the text if necessary, and puts an apostrophe first if a spreadsheet would take it for a formula. */
void tr_csv_append_text(GString *csv, const char *text);
