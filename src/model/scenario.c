#include "model/scenario.h"

#include "base/text.h"
#include "formula/scope.h"

#include <glib/gi18n.h>
#include <math.h>

TrScenario *tr_scenario_new(void)
{
    TrScenario *scenario = g_atomic_rc_box_new(TrScenario);
    tr_record_init(tr_scenario_record, scenario);
    return scenario;
}

TrScenario *tr_scenario_copy(const TrScenario *scenario)
{
    TrScenario *copy = g_atomic_rc_box_new(TrScenario);
    tr_record_copy(tr_scenario_record, copy, scenario);
    return copy;
}

const TrScenario *tr_scenario_ref(const TrScenario *scenario)
{
    return g_atomic_rc_box_acquire((TrScenario *)scenario);
}

void tr_scenario_unref(const TrScenario *scenario)
{
    g_atomic_rc_box_release_full((TrScenario *)scenario, tr_scenario_record->clear);
}

TrScenario *tr_scenario_extract(const TrScenario *scenario, TrAspects aspects)
{
    TrScenario *part = tr_scenario_new();
    tr_record_copy_fields(tr_scenario_record, part, scenario, aspects);
    return part;
}

gboolean tr_scenario_same(const TrScenario *first, const TrScenario *second, TrAspects aspects)
{
    return tr_record_same(tr_scenario_record, first, second, aspects);
}

void tr_scenario_assign(const TrScenario **holder, const TrScenario *scenario)
{
    const TrScenario *replacement = scenario ? tr_scenario_ref(scenario) : NULL;
    g_clear_pointer(holder, tr_scenario_unref);
    *holder = replacement;
}

void tr_scenario_set_string(char **field, const char *text)
{
    char *replacement = text ? g_ref_string_new(text) : NULL;
    g_clear_pointer(field, g_ref_string_release);
    *field = replacement;
}

guint tr_scenario_new_id(void)
{
    static gint last = 0;
    return (guint)g_atomic_int_add(&last, 1) + 1;
}

guint tr_scenario_n_quantities(const TrScenario *scenario)
{
    return scenario->species->len + scenario->parameters->len;
}

const TrQuantity *tr_scenario_quantity(const TrScenario *scenario, guint index)
{
    if (index < scenario->species->len)
        return &g_array_index(scenario->species, TrQuantity, index);
    return &g_array_index(scenario->parameters, TrQuantity, index - scenario->species->len);
}

TrQuantity *tr_scenario_edit_quantity(TrScenario *scenario, guint index)
{
    return (TrQuantity *)tr_scenario_quantity(scenario, index);
}

int tr_scenario_find_quantity(const TrScenario *scenario, const char *name)
{
    for (guint i = 0; i < tr_scenario_n_quantities(scenario); i++)
        if (tr_name_equal(tr_scenario_quantity(scenario, i)->name, name))
            return (int)i;
    return -1;
}

int tr_scenario_find_species(const TrScenario *scenario, const char *name)
{
    for (guint i = 0; i < scenario->species->len; i++)
        if (tr_name_equal(tr_scenario_quantity(scenario, i)->name, name))
            return (int)i;
    return -1;
}

int tr_scenario_find_id(const TrScenario *scenario, guint id)
{
    for (guint i = 0; i < tr_scenario_n_quantities(scenario); i++)
        if (tr_scenario_quantity(scenario, i)->id == id)
            return (int)i;
    return -1;
}

double *tr_scenario_parameter_values(const TrScenario *scenario)
{
    double *values = g_new0(double, scenario->parameters->len + 1);
    for (guint i = 0; i < scenario->parameters->len; i++)
        values[i] = g_array_index(scenario->parameters, TrQuantity, i).value;
    return values;
}

const char *tr_quantity_label(const TrQuantity *quantity)
{
    return quantity->label && quantity->label[0] ? quantity->label : quantity->name;
}

char *tr_quantity_describe(const TrQuantity *quantity)
{
    g_autofree char *label = tr_text_excerpt(tr_quantity_label(quantity));
    g_autofree char *name = tr_text_excerpt(quantity->name);
    return g_str_equal(label, name) ? g_steal_pointer(&name) : g_strdup_printf("%s (%s)", label, name);
}

char *tr_quantity_within_sentence(const TrQuantity *quantity)
{
    g_autofree char *label = tr_text_excerpt(tr_quantity_label(quantity));
    const char *rest = g_utf8_next_char(label);
    if (g_str_equal(label, quantity->name) || !g_unichar_islower(g_utf8_get_char(rest)))
        return g_steal_pointer(&label);
    g_autofree char *initial = g_utf8_strdown(label, rest - label);
    return g_strconcat(initial, rest, NULL);
}

char *tr_scenario_name_time(const TrScenario *scenario)
{
    g_autofree char *unit = tr_text_excerpt(scenario->time.unit ? scenario->time.unit : "");
    return *unit ? g_strdup_printf(_("Time (%s)"), unit) : g_strdup(_("Time"));
}

TrNumberText tr_scenario_describe_time(const TrScenario *scenario, double time)
{
    double extra = log10(fmax(1, fabs(time) / (scenario->time.end - scenario->time.start)));
    return tr_number_round(time, 4 + (int)ceil(extra));
}

gboolean tr_scenario_is_perturbed(const TrScenario *scenario)
{
    for (guint i = 0; i < scenario->perturbations->len; i++)
        if (g_array_index(scenario->perturbations, TrPerturbation, i).enabled)
            return TRUE;
    return FALSE;
}

guint tr_scenario_seed(const TrScenario *scenario)
{
    return isnan(scenario->agents.seed) ? 1 : (guint)scenario->agents.seed;
}
