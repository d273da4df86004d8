/* Runs against pinned ones. */
#include "analysis/comparison.h"
#include "model/pins.h"
#include "support.h"

static char *compare(const TrScenario *scenario, TrComparison *comparison)
{
    g_autoptr(TrRun) run = support_run(scenario);
    g_autoptr(TrRun) pinned = support_run(tr_pins_get(&scenario->view, 0)->scenario);
    g_assert_true(tr_comparison_measure(run, pinned, (TrInterrupt){0}, comparison));
    return tr_comparison_describe(comparison, run, pinned);
}

static void test_error_of_a_method(void)
{
    static const char *const methods[] = {"euler", "heun", "rk4"};
    const double h = 0.1;
    const double factors[] = {1 + h, 1 + h + h * h / 2, 1 + h + h * h / 2 + pow(h, 3) / 6 + pow(h, 4) / 24};
    for (gsize i = 0; i < G_N_ELEMENTS(factors); i++) {
        g_autofree char *more =
            g_strdup_printf("'time': {'end': 1}, 'solver': {'method': '%s', 'step': 0.1}", methods[i]);
        g_autoptr(TrScenario) scenario = support_system("y = 5: 0; x = 1: x", more);
        TrComparison comparison;
        tr_pins_add_accurate(scenario);
        tr_pins_add_accurate(scenario);
        g_assert_cmpuint(scenario->view.pins->len, ==, 1);
        g_autofree char *text = compare(scenario, &comparison);
        assert_close(comparison.gap, G_E - pow(factors[i], 10), 1e-2);
        if (i == 0)
            g_assert_cmpstr(text, ==,
                            "Euler at 0.1 is off by up to 0.125 in x, at t = 1: 4.6% of the true peak.");
    }
}

/* Each step squares x, or nearly. */
static void test_breakdown_gets_no_percentage(void)
{
    g_autoptr(TrScenario) scenario =
        support_system("x = 5: x (1 - x)", "'time': {'end': 50}, 'solver': {'method': 'euler', 'step': 1}");
    TrComparison comparison;
    tr_pins_add_accurate(scenario);
    g_autofree char *text = compare(scenario, &comparison);
    g_assert_true(g_str_has_prefix(text, "Euler at 1 breaks down at t = "));
}

static void test_changed_value_is_no_error(void)
{
    g_autoptr(TrScenario) scenario = support_system("x = 1: -x", "'time': {'end': 1}");
    TrComparison comparison;
    tr_pins_add(scenario, scenario->solver.method, NULL);
    tr_scenario_edit_quantity(scenario, 0)->value = 3;
    g_autofree char *text = compare(scenario, &comparison);
    g_assert_cmpstr(text, ==, "With x = 1. The runs differ by up to 2 in x, at t = 0.");
}

/* Euler's method is exact here, so any gap would come from reading one run before a pulse and one after. */
static void test_pulses_make_no_gap(void)
{
    g_autoptr(TrScenario) scenario = support_system(
        "x = 1: 1", "'time': {'end': 2}, 'solver': {'method': 'euler', 'step': 0.3},"
                    "'perturbations': [{'target': 'x', 'action': 'add', 'value': 5, 'at': 0, 'every': 0.5}]");
    TrComparison comparison;
    tr_pins_add_accurate(scenario);
    g_free(compare(scenario, &comparison));
    g_assert_cmpfloat(comparison.gap, <, 1e-9);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/comparison/error-of-a-method", test_error_of_a_method);
    g_test_add_func("/comparison/breakdown", test_breakdown_gets_no_percentage);
    g_test_add_func("/comparison/changed-value", test_changed_value_is_no_error);
    g_test_add_func("/comparison/pulses", test_pulses_make_no_gap);
    return g_test_run();
}
