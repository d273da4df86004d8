/* A pinned scenario may have come from a file, so these compare texts and not pointers. */
#include "model/pins.h"

#include "base/number.h"
#include "base/text.h"
#include "model/declaration.h"
#include "model/edit/perturbations.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_LISTED = 4,
};

static char *choose_name(const TrViewSettings *view)
{
    for (guint number = 1;; number++) {
        g_autofree char *name = g_strdup_printf(_("Run %u"), number);
        gboolean taken = FALSE;
        for (guint i = 0; i < view->pins->len; i++)
            taken |= g_str_equal(tr_pins_get(view, i)->name, name);
        if (!taken)
            return g_steal_pointer(&name);
    }
}

/* Only what its run depends on. */
static TrScenario *copy_problem(const TrScenario *scenario)
{
    g_autoptr(TrScenario) rest = tr_scenario_copy(scenario);
    TrScenario *problem = tr_scenario_new();
    TrScenario empty = *problem;
    problem->species = rest->species;
    problem->parameters = rest->parameters;
    problem->definitions = rest->definitions;
    problem->perturbations = rest->perturbations;
    problem->time = rest->time;
    rest->species = empty.species;
    rest->parameters = empty.parameters;
    rest->definitions = empty.definitions;
    rest->perturbations = empty.perturbations;
    rest->time = empty.time;
    for (guint i = 0; i < tr_declaration_count(problem); i++)
        if (tr_declaration_at(problem, i).draft)
            tr_scenario_set_string(tr_declaration_at(problem, i).draft, NULL);
    return problem;
}

void tr_pins_add(TrScenario *scenario, const TrSolverSettings *solver, const char *name)
{
    g_autofree char *numbered = choose_name(&scenario->view);
    TrPin pin = {g_ref_string_new(name ? name : numbered), copy_problem(scenario)};
    pin.scenario->solver = *solver;
    pin.scenario->solver.extras = NULL;
    g_array_append_val(scenario->view.pins, pin);
}

static gboolean same_number(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static gboolean same_formulas(const TrScenario *first, const TrScenario *second)
{
    gboolean same = tr_declaration_count(first) == tr_declaration_count(second);
    for (guint i = 0; same && i + 1 < tr_declaration_count(first); i++) {
        TrDeclaration a = tr_declaration_at(first, i);
        TrDeclaration b = tr_declaration_at(second, i);
        same = a.role == b.role && g_str_equal(*a.name, *b.name) &&
               (!a.formula || g_str_equal(*a.formula, *b.formula)) &&
               (a.role != TR_ROLE_SPECIES || *a.option == *b.option);
    }
    return same;
}

static gboolean same_perturbations(const TrScenario *first, const TrScenario *second)
{
    gboolean same = first->perturbations->len == second->perturbations->len;
    for (guint i = 0; same && i < first->perturbations->len; i++) {
        const TrPerturbation *a = tr_perturbations_get(first, i);
        const TrPerturbation *b = tr_perturbations_get(second, i);
        same = g_str_equal(a->target, b->target) && a->action == b->action && a->value == b->value &&
               a->at == b->at && same_number(a->duration, b->duration) && same_number(a->every, b->every) &&
               same_number(a->until, b->until) && a->enabled == b->enabled;
    }
    return same;
}

static void list_values(const TrScenario *pinned, const TrScenario *scenario, GPtrArray *parts)
{
    for (guint i = 0; i < tr_scenario_n_quantities(pinned) && parts->len <= MOST_LISTED; i++) {
        const TrQuantity *own = tr_scenario_quantity(pinned, i);
        gboolean in_place = i < tr_scenario_n_quantities(scenario) &&
                            g_str_equal(own->name, tr_scenario_quantity(scenario, i)->name);
        int index = in_place ? (int)i : tr_scenario_find_quantity(scenario, own->name);
        if (index < 0 || tr_scenario_quantity(scenario, (guint)index)->value == own->value)
            continue;
        g_autofree char *name = tr_text_excerpt(own->name);
        g_ptr_array_add(parts, parts->len == MOST_LISTED
                                   ? g_strdup("…")
                                   : g_strdup_printf("%s = %s", name, tr_number_exact(own->value).text));
    }
}

static GPtrArray *list_differences(const TrScenario *pinned, const TrScenario *scenario)
{
    GPtrArray *parts = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    list_values(pinned, scenario, parts);
    if (!same_formulas(pinned, scenario))
        g_ptr_array_add(parts, g_strdup(_("other equations")));
    if (!same_perturbations(pinned, scenario))
        g_ptr_array_add(parts, g_strdup(tr_scenario_is_perturbed(pinned) ? _("other perturbations")
                                                                         : _("no perturbations")));
    if (pinned->time.start != scenario->time.start)
        g_ptr_array_add(parts, g_strdup(_("another starting time")));
    if (!same_number(pinned->solver.extinction_threshold, scenario->solver.extinction_threshold))
        g_ptr_array_add(parts,
                        pinned->solver.extinction_threshold > 0
                            ? g_strdup_printf(_("extinction below %s"),
                                              tr_number_exact(pinned->solver.extinction_threshold).text)
                            : g_strdup(_("no extinction threshold")));
    return parts;
}

gboolean tr_pins_same_problem(const TrScenario *pinned, const TrScenario *scenario)
{
    g_autoptr(GPtrArray) parts = list_differences(pinned, scenario);
    return parts->len == 0;
}

void tr_pins_add_accurate(TrScenario *scenario)
{
    TrSolverSettings solver = scenario->solver;
    solver.method = TR_METHOD_AUTO;
    solver.step = NAN;
    for (guint i = scenario->view.pins->len; i-- > 0;) {
        const TrPin *pin = tr_pins_get(&scenario->view, i);
        if (pin->scenario->solver.method == TR_METHOD_AUTO && pin->scenario->time.end >= scenario->time.end &&
            tr_pins_same_problem(pin->scenario, scenario))
            return;
        if (g_str_equal(pin->name, _("Accurate")))
            g_array_remove_index(scenario->view.pins, i);
    }
    g_array_set_size(scenario->view.pins, MIN(scenario->view.pins->len, TR_MAX_PINS - 1));
    tr_pins_add(scenario, &solver, _("Accurate"));
}

char *tr_pins_describe_solver(const TrSolverSettings *solver)
{
    TrNumberText step = tr_number_exact(solver->step);
    switch (solver->method) {
    case TR_METHOD_EULER:
        return g_strdup_printf(_("Euler at %s"), step.text);
    case TR_METHOD_HEUN:
        return g_strdup_printf(_("Heun at %s"), step.text);
    case TR_METHOD_RK4:
        return g_strdup_printf(_("Runge–Kutta 4 at %s"), step.text);
    default:
        return g_strdup(_("the automatic method"));
    }
}

char *tr_pins_describe_setting(const TrScenario *pinned, const TrScenario *scenario)
{
    g_autoptr(GPtrArray) parts = list_differences(pinned, scenario);
    const TrSolverSettings *solver = &pinned->solver;
    if (solver->method != scenario->solver.method ||
        (solver->method != TR_METHOD_AUTO && solver->step != scenario->solver.step))
        g_ptr_array_add(parts, tr_pins_describe_solver(solver));
    return parts->len > 0 ? g_strjoinv(tr_number_separator(), (char **)parts->pdata) : g_strdup("");
}
