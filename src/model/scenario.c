#include "model/scenario.h"

#include "base/text.h"
#include "formula/scope.h"

#include <glib/gi18n.h>
#include <math.h>

const char *const tr_method_names[] = {"auto", "euler", "heun", "rk4", NULL};
const char *const tr_time_scale_names[] = {"linear", "log", "strips", NULL};
const char *const tr_plots_names[] = {"both", "time", "page", NULL};
const char *const tr_page_names[] = {"phase", "web", "agents", "sweep", NULL};

typedef void (*StringVisitor)(char *string);

static void visit_all(StringVisitor visit, char *const *strings, gsize count)
{
    for (gsize i = 0; i < count; i++)
        if (strings[i])
            visit(strings[i]);
}

#define VISIT(visit, ...) visit_all(visit, (char *[]){__VA_ARGS__}, G_N_ELEMENTS(((char *[]){__VA_ARGS__})))

static void visit_agents(const TrAgents *agents, StringVisitor visit)
{
    visit_all(visit, agents->formulas, TR_N_BOX_RULES);
    VISIT(visit, agents->extras);
    for (guint i = 0; i < agents->groups->len; i++) {
        const TrGroup *group = &g_array_index(agents->groups, TrGroup, i);
        visit_all(visit, group->formulas, TR_N_GROUP_RULES);
        VISIT(visit, group->species, group->extras);
    }
    for (guint i = 0; i < agents->meals->len; i++) {
        const TrMeal *meal = &g_array_index(agents->meals, TrMeal, i);
        visit_all(visit, meal->formulas, TR_N_MEAL_RULES);
        VISIT(visit, meal->prey, meal->predator, meal->extras);
    }
}

/* The one list of a scenario's strings, for copying and freeing alike. */
static void for_each_string(const TrScenario *scenario, StringVisitor visit)
{
    VISIT(visit, scenario->title, scenario->notes, scenario->invariant, scenario->invariant_draft,
          scenario->extras);
    visit_agents(&scenario->agents, visit);
    VISIT(visit, scenario->time.unit, scenario->time.extras, scenario->solver.extras);
    VISIT(visit, scenario->view.phase_x, scenario->view.phase_y, scenario->view.sweep_x,
          scenario->view.sweep_y, scenario->view.sweep_species, scenario->view.layers.extras,
          scenario->view.extras);
    for (guint i = 0; i < tr_scenario_n_quantities(scenario); i++) {
        const TrQuantity *quantity = tr_scenario_quantity(scenario, i);
        VISIT(visit, quantity->name, quantity->label, quantity->rate, quantity->draft, quantity->extras);
    }
    for (guint i = 0; i < scenario->definitions->len; i++) {
        const TrDefinition *definition = &g_array_index(scenario->definitions, TrDefinition, i);
        VISIT(visit, definition->name, definition->label, definition->expression, definition->draft,
              definition->extras);
    }
    for (guint i = 0; i < scenario->perturbations->len; i++) {
        const TrPerturbation *perturbation = &g_array_index(scenario->perturbations, TrPerturbation, i);
        VISIT(visit, perturbation->label, perturbation->target, perturbation->extras);
    }
    for (guint i = 0; i < scenario->links->len; i++) {
        const TrLink *link = &g_array_index(scenario->links, TrLink, i);
        VISIT(visit, link->from, link->to, link->extras);
    }
}

static void clear_pin(gpointer data)
{
    TrPin *pin = data;
    VISIT(g_ref_string_release, pin->name, pin->extras);
    tr_scenario_assign(&pin->scenario, NULL);
}

static GArray *new_pins(void)
{
    GArray *pins = g_array_new(FALSE, TRUE, sizeof(TrPin));
    g_array_set_clear_func(pins, clear_pin);
    return pins;
}

static GPtrArray *new_names(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)g_ref_string_release);
}

TrScenario *tr_scenario_new(void)
{
    TrScenario *scenario = g_atomic_rc_box_new0(TrScenario);
    scenario->species = g_array_new(FALSE, TRUE, sizeof(TrQuantity));
    scenario->parameters = g_array_new(FALSE, TRUE, sizeof(TrQuantity));
    scenario->definitions = g_array_new(FALSE, TRUE, sizeof(TrDefinition));
    scenario->perturbations = g_array_new(FALSE, TRUE, sizeof(TrPerturbation));
    scenario->solver = (TrSolverSettings){.step = NAN, .tolerance = NAN, .extinction_threshold = NAN};
    scenario->agents = (TrAgents){.seed = NAN,
                                  .groups = g_array_new(FALSE, TRUE, sizeof(TrGroup)),
                                  .meals = g_array_new(FALSE, TRUE, sizeof(TrMeal))};
    scenario->view.hidden = new_names();
    scenario->observations.columns = new_names();
    scenario->pairs.columns = new_names();
    scenario->view.layers = (TrLayers)TR_DEFAULT_LAYERS;
    scenario->view.orbits = g_array_new(FALSE, FALSE, sizeof(TrOrbit));
    scenario->view.pins = new_pins();
    scenario->links = g_array_new(FALSE, TRUE, sizeof(TrLink));
    return scenario;
}

static void acquire(char *string)
{
    g_ref_string_acquire(string);
}

static gpointer share(gconstpointer string, gpointer unused)
{
    return g_ref_string_acquire((char *)string);
}

static TrCounts copy_counts(TrCounts counts)
{
    return (TrCounts){g_ptr_array_copy(counts.columns, share, NULL),
                      counts.cells ? g_bytes_ref(counts.cells) : NULL};
}

static void clear_counts(TrCounts *counts)
{
    g_ptr_array_unref(counts->columns);
    g_bytes_unref(counts->cells);
}

TrScenario *tr_scenario_copy(const TrScenario *scenario)
{
    TrScenario *copy = g_atomic_rc_box_dup(sizeof *scenario, (TrScenario *)scenario);
    copy->species = g_array_copy(scenario->species);
    copy->parameters = g_array_copy(scenario->parameters);
    copy->definitions = g_array_copy(scenario->definitions);
    copy->perturbations = g_array_copy(scenario->perturbations);
    copy->view.hidden = g_ptr_array_copy(scenario->view.hidden, share, NULL);
    copy->view.orbits = g_array_copy(scenario->view.orbits);
    copy->observations = copy_counts(scenario->observations);
    copy->pairs = copy_counts(scenario->pairs);
    copy->agents.groups = g_array_copy(scenario->agents.groups);
    copy->agents.meals = g_array_copy(scenario->agents.meals);
    copy->links = g_array_copy(scenario->links);
    for_each_string(copy, acquire);
    copy->view.pins = g_array_append_vals(new_pins(), scenario->view.pins->data, scenario->view.pins->len);
    for (guint i = 0; i < copy->view.pins->len; i++) {
        const TrPin *pin = &g_array_index(copy->view.pins, TrPin, i);
        VISIT(acquire, pin->name, pin->extras);
        tr_scenario_ref(pin->scenario);
    }
    return copy;
}

TrScenario *tr_scenario_copy_unperturbed(const TrScenario *scenario)
{
    TrScenario *copy = tr_scenario_copy(scenario);
    for (guint i = 0; i < copy->perturbations->len; i++)
        g_array_index(copy->perturbations, TrPerturbation, i).enabled = FALSE;
    return copy;
}

TrScenario *tr_scenario_ref(const TrScenario *scenario)
{
    return g_atomic_rc_box_acquire((TrScenario *)scenario);
}

static void clear(gpointer data)
{
    TrScenario *scenario = data;
    for_each_string(scenario, g_ref_string_release);
    g_array_unref(scenario->species);
    g_array_unref(scenario->parameters);
    g_array_unref(scenario->definitions);
    g_array_unref(scenario->perturbations);
    g_ptr_array_unref(scenario->view.hidden);
    g_array_unref(scenario->view.orbits);
    g_array_unref(scenario->view.pins);
    g_array_unref(scenario->links);
    g_array_unref(scenario->agents.groups);
    g_array_unref(scenario->agents.meals);
    clear_counts(&scenario->observations);
    clear_counts(&scenario->pairs);
}

void tr_scenario_unref(TrScenario *scenario)
{
    g_atomic_rc_box_release_full(scenario, clear);
}

void tr_scenario_assign(TrScenario **holder, const TrScenario *scenario)
{
    TrScenario *replacement = scenario ? tr_scenario_ref(scenario) : NULL;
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

TrQuantity *tr_scenario_quantity(const TrScenario *scenario, guint index)
{
    if (index < scenario->species->len)
        return &g_array_index(scenario->species, TrQuantity, index);
    return &g_array_index(scenario->parameters, TrQuantity, index - scenario->species->len);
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
