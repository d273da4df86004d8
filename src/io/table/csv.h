/* Writes the cells of a CSV file. */
#pragma once

#include <glib.h>

/* With 15 digits and a decimal point; nothing for a value that is not finite. */
void tr_csv_append_number(GString *csv, double value);

/* Quoted if need be, and after an apostrophe if a spreadsheet would take it for a formula. */
void tr_csv_append_text(GString *csv, const char *text);
