#include "plot/text/working.h"

#include "plot/text/symbol.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    DIGITS = 7,
    MOST_EQUATIONS = 4,
};

static void append_symbol(GString *text, const TrScenario *scenario, guint quantity)
{
    g_autofree char *symbol = tr_symbol_markup(tr_scenario_quantity(scenario, quantity)->name);
    g_string_append(text, symbol);
}

static void append_left_side(GString *text, const TrScenario *scenario, const TrSlopeSystem *system,
                             guint row)
{
    double constant = g_array_index(system->equations, TrSlopeEquation, row).constant;
    gsize start = text->len;
    for (guint k = 0; k <= system->count; k++) {
        double value = k < system->count
                           ? g_array_index(system->coefficients, double, (gsize)row * system->count + k)
                           : constant;
        if (value == 0)
            continue;
        g_string_append(text, text->len > start ? (value < 0 ? " − " : " + ") : value < 0 ? "−" : "");
        if (fabs(value) != 1 || k == system->count)
            g_string_append_printf(text, "%s\u00a0", tr_number_round(fabs(value), DIGITS).text);
        if (k < system->count)
            append_symbol(text, scenario, system->parameters[k]);
    }
    g_string_append(text, text->len > start ? "" : "0");
}

static void append_equation(GString *text, const TrScenario *scenario, const TrSlopeSystem *system, guint row)
{
    const TrSlopeEquation *equation = &g_array_index(system->equations, TrSlopeEquation, row);
    TrNumberText first = tr_number_round(equation->values[0], 12);
    append_left_side(g_string_append(text, "\n"), scenario, system, row);
    g_string_append_printf(text, " = %s\n<span size='small' alpha='65%%'>    (%s − %s) / ",
                           tr_number_round(equation->slope, DIGITS).text,
                           tr_number_round(equation->values[1], 12).text, first.text);
    if (equation->per_head)
        g_string_append_printf(text, "(%s × %s)</span>", first.text,
                               tr_number_round(equation->gap, DIGITS).text);
    else
        g_string_append_printf(text, "%s</span>", tr_number_round(equation->gap, DIGITS).text);
}

static void append_heading(GString *text, const TrScenario *scenario, const TrSlopeEquation *equation)
{
    const TrQuantity *species = tr_scenario_quantity(scenario, equation->species);
    g_autofree char *label = tr_symbol_label_markup(tr_quantity_label(species), species->name);
    g_autofree char *symbol = tr_symbol_markup(species->name);
    g_string_append_printf(text, "%s<b>%s</b>   <span alpha='65%%'>Δ%s / (%s%sΔ<i>t</i>)</span>",
                           text->len > 0 ? "\n" : "", label, symbol, equation->per_head ? symbol : "",
                           equation->per_head ? " " : "");
}

static void append_solution(GString *text, const TrScenario *scenario, const TrSlopeSystem *system)
{
    guint rows = system->equations->len;
    g_autofree char *regression = g_markup_printf_escaped(
        ngettext("By regression on %u slope:", "By regression on %u slopes:", rows), rows);
    g_string_append_printf(text, "\n%s <b>", rows > system->count ? regression : "⇒");
    for (guint k = 0; k < system->count; k++) {
        append_symbol(g_string_append(text, k > 0 ? ",   " : ""), scenario, system->parameters[k]);
        gboolean has_error = system->errors[k] > 1e-9 * fabs(system->solution[k]); /* and not mere rounding */
        g_string_append_printf(text, "\u00a0=\u00a0%s",
                               tr_number_round(system->solution[k], has_error ? 4 : DIGITS).text);
        if (has_error)
            g_string_append_printf(text, "\u00a0±\u00a0%s", tr_number_round(system->errors[k], 2).text);
    }
    g_string_append(text, "</b>");
}

char *tr_working_markup(const TrScenario *scenario, const TrSlopeSystem *system)
{
    GString *text = g_string_new(NULL);
    for (guint species = 0; species < scenario->species->len; species++) {
        for (guint row = 0, shown = 0; row < system->equations->len && shown <= MOST_EQUATIONS; row++) {
            const TrSlopeEquation *equation = &g_array_index(system->equations, TrSlopeEquation, row);
            if (equation->species != species)
                continue;
            if (shown++ == 0)
                append_heading(text, scenario, equation);
            if (shown > MOST_EQUATIONS)
                g_string_append(text, "\n⋮");
            else
                append_equation(text, scenario, system, row);
        }
    }
    if (!system->problem)
        append_solution(text, scenario, system);
    return g_string_free(text, FALSE);
}
