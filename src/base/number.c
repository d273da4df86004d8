#include "base/number.h"

#include "base/error.h"
#include "base/text.h"

#include <glib/gi18n.h>
#include <math.h>

#define DIGITS "0123456789"

char tr_number_locale_mark(void)
{
    /* localeconv() is not safe on threads. */
    char half[16];
    g_snprintf(half, sizeof half, "%.1f", 0.5);
    return half[1] == ',' ? ',' : '.';
}

static TrNumberText print(double value, int precision, char conversion)
{
    TrNumberText number;
    char format[16];
    g_snprintf(format, sizeof format, "%%.%d%c", precision, conversion);
    g_ascii_formatd(number.text, sizeof number.text, format, value);
    return number;
}

/* Turns 1e-08 into 1e-8 and 1e+20 into 1e20. */
static void tidy_exponent(TrNumberText *number)
{
    char *exponent = strchr(number->text, 'e');
    if (exponent)
        g_snprintf(exponent, 8, "e%d", (int)g_ascii_strtoll(exponent + 1, NULL, 10));
}

TrNumberText tr_number_for_file(double value)
{
    /* Fifteen digits always drop their own trailing zeros, except among the subnormal numbers. */
    int digits = fpclassify(value) == FP_SUBNORMAL ? 1 : 15;
    TrNumberText number = print(value, digits, 'g');
    while (digits < 17 && g_ascii_strtod(number.text, NULL) != value)
        number = print(value, ++digits, 'g');
    tidy_exponent(&number);
    return number;
}

TrNumberText tr_number_exact(double value)
{
    TrNumberText number = tr_number_for_file(value);
    g_strdelimit(number.text, ".", tr_number_locale_mark());
    return number;
}

double tr_number_snap(double value, int digits)
{
    return g_ascii_strtod(print(value, CLAMP(digits, 1, 17) - 1, 'e').text, NULL);
}

double tr_number_nice_ceiling(double value)
{
    double power = pow(10, floor(log10(value)));
    double leading = value / power * (1 - 1e-12);
    double nice = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
    return tr_number_snap(nice * power, 1);
}

static void append(TrNumberText *number, const char *text)
{
    g_strlcat(number->text, text, sizeof number->text);
}

static void append_power_of_ten(TrNumberText *number, int exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    char digits[16];
    g_snprintf(digits, sizeof digits, "%d", exponent);
    append(number, "10");
    for (const char *digit = digits; *digit; digit++)
        append(number, *digit == '-' ? "⁻" : raised[*digit - '0']);
}

static void append_decimal(TrNumberText *number, char *decimal)
{
    if (strchr(decimal, '.')) {
        char *last = decimal + strlen(decimal) - 1;
        while (*last == '0')
            *last-- = '\0';
        if (*last == '.')
            *last = '\0';
    }
    append(number, g_strdelimit(decimal, ".", tr_number_locale_mark()));
}

TrNumberText tr_number_round(double value, int digits)
{
    TrNumberText number = {""};
    if (value < 0)
        append(&number, "−");
    if (!isfinite(value)) {
        append(&number, isnan(value) ? "–" : "∞");
        return number;
    }

    digits = CLAMP(digits, 1, 15);
    TrNumberText scientific = print(fabs(value), digits - 1, 'e');
    char *marker = strchr(scientific.text, 'e');
    int exponent = (int)g_ascii_strtoll(marker + 1, NULL, 10);
    if (exponent >= -4 && exponent < MAX(6, digits)) {
        TrNumberText plain = print(fabs(value), MAX(0, digits - 1 - exponent), 'f');
        append_decimal(&number, plain.text);
        return number;
    }

    *marker = '\0';
    if (g_ascii_strtod(scientific.text, NULL) != 1) {
        append_decimal(&number, scientific.text);
        append(&number, "×");
    }
    append_power_of_ten(&number, exponent);
    return number;
}

/* Trims the text and spells pasted signs (−, full-width digits, ×10⁻⁵) as strtod knows them. */
static char *plain_spelling(const char *text)
{
    g_autoptr(GString) marked = g_string_new(text);
    g_string_replace(marked, "×10^", "e", 1);
    const char *times = strstr(marked->str, "×10");
    if (times && tr_text_superscript(g_utf8_get_char(times + strlen("×10"))))
        g_string_replace(marked, "×10", "e", 1);
    else
        for (const char *c = marked->str; *c; c = g_utf8_next_char(c))
            if (tr_text_superscript(g_utf8_get_char(c)))
                return g_strdup(text); /* Normalising would turn 10² into 102. */

    g_autofree char *normal = g_utf8_normalize(marked->str, -1, G_NORMALIZE_NFKC);
    GString *plain = g_string_new(g_strstrip(normal));
    g_string_replace(plain, "−", "-", 0);
    return g_string_free(plain, FALSE);
}

static gboolean is_decimal(const char *text)
{
    size_t digits = strspn(text, DIGITS);
    text += digits;
    if (*text == '.' || *text == ',') {
        size_t decimals = strspn(++text, DIGITS);
        digits += decimals;
        text += decimals;
    }
    if (*text != 'e' && *text != 'E')
        return digits > 0 && *text == '\0';
    text += text[1] == '-' || text[1] == '+' ? 2 : 1;
    return digits > 0 && *text != '\0' && text[strspn(text, DIGITS)] == '\0';
}

static gboolean may_group_thousands(const char *text, char usual_mark)
{
    size_t whole = strspn(text, DIGITS);
    return whole >= 1 && whole <= 3 && text[0] != '0' && strlen(text) == whole + 4 &&
           text[whole] == (usual_mark == '.' ? ',' : '.') && strspn(text + whole + 1, DIGITS) == 3;
}

gboolean tr_number_parse(const char *text, char usual_mark, double *value, GError **error)
{
    g_autofree char *shown = tr_text_excerpt(text);
    g_autofree char *plain = plain_spelling(g_utf8_validate(text, -1, NULL) ? text : shown);
    char *magnitude = plain + (plain[0] == '-' || plain[0] == '+');

    if (plain[0] == '\0')
        return tr_fail(error, _("A number is needed here."));
    if (!is_decimal(magnitude))
        return tr_fail(error, _("“%s” is not a number."), shown);
    if (may_group_thousands(magnitude, usual_mark)) {
        int whole = (int)strlen(plain) - 4;
        g_autofree char *large = g_strdup_printf("%.*s%s", whole, plain, plain + whole + 1);
        plain[whole] = usual_mark;
        return tr_fail(
            error, _("“%s” can be read two ways. Write %s if it groups thousands, or %s if it has decimals."),
            shown, large, plain);
    }

    double parsed = g_ascii_strtod(g_strdelimit(plain, ",", '.'), NULL);
    if (!isfinite(parsed))
        return tr_fail(error, _("%s is too large a number."), shown);
    if (parsed == 0 && strcspn(magnitude, "123456789") < strcspn(magnitude, "eE"))
        return tr_fail(error, _("%s is too small a number to tell from 0."), shown);
    *value = parsed;
    return TRUE;
}

const char *tr_number_separator(void)
{
    return tr_number_locale_mark() == ',' ? "; " : ", ";
}
