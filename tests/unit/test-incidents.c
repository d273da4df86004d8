/* Runs that stop, populations that reach zero, and perturbations. */
#include "analysis/zero.h"
#include "support.h"

static TrScenario *one_species(const char *rate, double initial, const char *more)
{
    return support_scenario(
        "'species': [{'name': 'calm', 'initial': 1, 'rate': '0'}, {'name': 'x', 'label': 'Algae', "
        "'initial': %g, 'rate': '%s'}], 'parameters': [{'name': 'q', 'value': 1}], 'time': {'end': 20}%s",
        initial, rate, more);
}

static void test_stops(void)
{
    const struct {
        const char *rate;
        TrIncidentKind kind;
        double time;
    } cases[] = {
        {"x^2", TR_INCIDENT_BLOW_UP, 1},
        {"exp(x)", TR_INCIDENT_BLOW_UP, exp(-1)},
        {"100 x", TR_INCIDENT_BLOW_UP, 3 * G_LN10},
        {"sqrt(x - 5)", TR_INCIDENT_NOT_A_NUMBER, 0},
        {"sqrt(2 - t)", TR_INCIDENT_NOT_A_NUMBER, 2},
        {"1/(2 - x)", TR_INCIDENT_INFINITE_RATE, 0.5},
        {"1/(x - 1)", TR_INCIDENT_INFINITE_RATE, 0},
        {"(2 - x)/abs(2 - x)", TR_INCIDENT_TOO_FAST, 1},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TrScenario) scenario = one_species(cases[i].rate, 1, "");
        g_autoptr(TrRun) run = support_run(scenario);
        g_auto(GStrv) sentences = tr_outcome_describe(&run->outcome, scenario);
        g_test_message("%s", cases[i].rate);
        g_assert_cmpint(run->outcome.stop.kind, ==, cases[i].kind);
        assert_close(run->outcome.stop.time, cases[i].time, 0.02);
        g_assert_cmpfloat(tr_run_reached(run), ==, run->outcome.stop.time);
        g_assert_nonnull(strstr(sentences[0], "Algae (x)"));
    }
}

static void test_fixed_step_goes_negative(void)
{
    g_autoptr(TrScenario) scenario = one_species("-3 x", 1, ", 'solver': {'method': 'euler', 'step': 0.5}");
    g_autoptr(TrRun) run = support_run(scenario);
    g_assert_cmpfloat(support_value(scenario, 1, 0.5), ==, -0.5);
    g_assert_cmpuint(run->outcome.n_warnings, ==, 1);
    g_assert_cmpint(run->outcome.warnings[0].kind, ==, TR_INCIDENT_NEGATIVE);
    g_assert_cmpfloat(run->outcome.warnings[0].time, ==, 0.5);
    g_assert_cmpint(run->outcome.stop.kind, ==, TR_INCIDENT_NONE);
}

static void test_fixed_step_blows_up(void)
{
    g_autoptr(TrScenario) scenario = one_species("x^2", 1, ", 'solver': {'method': 'rk4', 'step': 0.1}");
    g_autoptr(TrRun) run = support_run(scenario);
    g_assert_cmpint(run->outcome.stop.kind, ==, TR_INCIDENT_BLOW_UP);
    g_assert_cmpuint(run->outcome.stop.species, ==, 1);
}

static void test_rests_at_zero(void)
{
    /* It dips below zero only briefly, and rises from there once the cosine turns positive. */
    g_autoptr(TrScenario) scenario = one_species("cos(t)", 0.999, "");
    g_autoptr(TrRun) run = support_run(scenario);
    g_assert_cmpint(run->outcome.warnings[0].kind, ==, TR_INCIDENT_DRIVEN_TO_ZERO);
    assert_close(run->outcome.warnings[0].time, G_PI + asin(0.999), 1e-6);
    g_assert_cmpfloat(support_value(scenario, 1, 4.7), ==, 0);
    assert_close(support_value(scenario, 1, 7), 1 + sin(7), 1e-7);
}

static void test_threshold(void)
{
    g_autoptr(TrScenario) scenario =
        one_species("x (t - 5)", 1, ", 'solver': {'extinction_threshold': 1e-5}");
    assert_close(support_value(scenario, 1, 3), exp(-10.5), 1e-7);
    g_assert_cmpfloat(support_value(scenario, 1, 10), ==, 0);
}

static void test_extinction_is_noted(void)
{
    const struct {
        const char *rate;
        const char *more;
        double time;
    } cases[] = {{"x = 1: -x", "'solver': {'extinction_threshold': 0.1}", log(10)},
                 {"x = 1: -x", "'solver': {'extinction_threshold': 0.1, 'method': 'euler', 'step': 0.5}", 2},
                 {"x = 3: -1", "'title': ''", 3},
                 {"x = 1: x",
                  "'perturbations': [{'target': 'x', 'action': 'set', 'value': 0, 'at': 1, 'every': 1}]", 1}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *more = g_strconcat("'time': {'end': 5}, ", cases[i].more, NULL);
        g_autoptr(TrScenario) scenario = support_system(cases[i].rate, more);
        g_autoptr(TrRun) run = support_run(scenario);
        g_assert_cmpuint(run->outcome.n_extinctions, ==, 1);
        assert_close(run->outcome.extinctions[0].time, cases[i].time, 1e-7);
    }
}

static void test_rate_at_zero(void)
{
    const TrAtZero expected[] = {{FALSE, FALSE}, {TRUE, FALSE},  {FALSE, TRUE},
                                 {TRUE, TRUE},   {FALSE, FALSE}, {FALSE, FALSE}};
    g_autoptr(TrScenario) scenario = support_system(
        "a = 1: -a; b = 0: a - b; c = 1: c - 0.1; d = 1: a - 2; ±e = 1: -1; f = 1: sin(f)", NULL);
    g_autoptr(TrRun) run = support_run(scenario);
    for (guint i = 0; i < G_N_ELEMENTS(expected); i++) {
        g_assert_cmpint(tr_zero_try(run, i).grows, ==, expected[i].grows);
        g_assert_cmpint(tr_zero_try(run, i).falls, ==, expected[i].falls);
    }
}

static void test_below_the_smallest_double(void)
{
    g_autoptr(TrScenario) scenario =
        one_species("100 q x", 3,
                    ", 'perturbations': [{'target': 'q', 'action': 'set', 'value': -1, "
                    "'at': 0, 'duration': 10}, {'target': 'x', 'action': 'multiply', 'value': 2, 'at': 10}]");
    g_assert_cmpfloat(support_value(scenario, 1, 10), ==, 0);
    assert_close(support_value(scenario, 1, 20), 6, 1e-6);
}

static void test_pulses(gconstpointer solver)
{
    g_autofree char *more =
        g_strconcat(", 'perturbations': ["
                    "{'target': 'x', 'action': 'add', 'value': 1, 'at': 0.1, 'every': 0.1, 'until': 0.3}, "
                    "{'target': 'x', 'action': 'multiply', 'value': 10, 'at': 0.3}, {'target': 'x', "
                    "'action': 'add', 'value': -99, 'at': 5}, "
                    "{'target': 'x', 'action': 'set', 'value': 7, 'at': 20}, {'target': 'x', 'action': "
                    "'set', 'value': 8, 'at': -1}, "
                    "{'target': 'x', 'action': 'set', 'value': 9, 'at': 1, 'enabled': false}]",
                    solver, NULL);
    g_autoptr(TrScenario) scenario = one_species("0", 1, more);
    static const double expected[][2] = {{0, 1}, {0.25, 3}, {0.3, 40}, {4.9, 40}, {5, 0}, {20, 7}};
    for (gsize i = 0; i < G_N_ELEMENTS(expected); i++)
        g_assert_cmpfloat(support_value(scenario, 1, expected[i][0]), ==, expected[i][1]);
}

static void test_windows(void)
{
    g_autoptr(TrScenario) scenario = one_species(
        "q", 0,
        ", 'perturbations': [{'target': 'q', 'action': 'add', 'value': 2, 'at': -1, "
        "'duration': 5}, {'target': 'q', 'action': 'multiply', 'value': 10, 'at': 3, 'duration': 2}]");
    assert_close(support_value(scenario, 1, 6), 3 * 3 + 30 + 10 + 1, 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/incidents/stops", test_stops);
    g_test_add_func("/incidents/fixed-step-goes-negative", test_fixed_step_goes_negative);
    g_test_add_func("/incidents/fixed-step-blows-up", test_fixed_step_blows_up);
    g_test_add_func("/incidents/rests-at-zero", test_rests_at_zero);
    g_test_add_func("/incidents/threshold", test_threshold);
    g_test_add_func("/incidents/extinction-is-noted", test_extinction_is_noted);
    g_test_add_func("/incidents/rate-at-zero", test_rate_at_zero);
    g_test_add_func("/incidents/below-the-smallest-double", test_below_the_smallest_double);
    g_test_add_data_func("/incidents/pulses/auto", "", test_pulses);
    g_test_add_data_func("/incidents/pulses/euler", ", 'solver': {'method': 'euler', 'step': 0.7}",
                         test_pulses);
    g_test_add_func("/incidents/windows", test_windows);
    return g_test_run();
}
