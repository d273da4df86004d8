/* Numbers as text: for files, which ignore the locale, and for people, who follow it. */
#pragma once

#include <glib.h>

/* Returned by value, so `tr_number_round(x, 3).text` can be passed to printf with nothing to free. */
typedef struct {
    char text[64];
} TrNumberText;

/* The shortest digits that read back exactly, with a decimal point in every locale. */
TrNumberText tr_number_for_file(double value);

/* The same digits with the locale's decimal mark, for an entry or a message. */
TrNumberText tr_number_exact(double value);

/* Rounded to `digits` significant digits and typeset for reading: 2541, −0.25, 6.1×10⁻⁶⁸. */
TrNumberText tr_number_round(double value, int digits);

/* The double nearest to `value` written with `digits` significant digits. */
double tr_number_snap(double value, int digits);

/* The smallest of 1, 2 and 5 times a power of ten that is at least `value`, which must be positive. */
double tr_number_nice_ceiling(double value);

/* The locale's decimal mark: a point or a comma. */
char tr_number_locale_mark(void);

/* What goes between numbers in a list: a semicolon where the comma is the decimal mark. */
const char *tr_number_separator(void);

/* Reads a finite number with a decimal point or comma. Where the mark may be grouping thousands (1,000)
 * it must be `usual_mark`; otherwise the text is refused as ambiguous. */
gboolean tr_number_parse(const char *text, char usual_mark, double *value, GError **error);
