/* Least squares and the two-point estimate. */
#include "fit/least-squares.h"
#include "fit/two-point.h"
#include "io/scenario/examples.h"
#include "model/counts.h"
#include "support.h"

typedef struct {
    const char *example;
    double end;
    const char *observed; /* the species' names, each one letter */
    const char *held;     /* the same */
} Experiment;

static void observe(TrScenario *scenario, const char *observed, guint rows)
{
    g_autoptr(TrScenario) truth = tr_scenario_copy(scenario);
    for (guint row = 0; row < rows; row++) {
        double time = truth->time.end * row / (rows - 1);
        tr_counts_set(&scenario->observations, row, NULL, time);
        for (guint i = 0; i < truth->species->len; i++) {
            const char *name = tr_scenario_quantity(truth, i)->name;
            if (strchr(observed, *name))
                tr_counts_set(&scenario->observations, row, name, support_value(truth, i, time));
        }
    }
}

static TrEstimate *fit(const TrScenario *scenario)
{
    g_autoptr(GError) error = NULL;
    TrEstimate *estimate = tr_least_squares(scenario, (TrFitWatch){0}, &error);
    g_assert_no_error(error);
    return estimate;
}

/* The truth lies within a fifth of the example's values, and each guess is up to ten times off. */
static void test_recovers_the_truth(gconstpointer data)
{
    const Experiment *experiment = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int round = 0; round < 4; round++) {
        g_autoptr(TrScenario) truth = tr_example_load(experiment->example);
        truth->time.end = experiment->end;
        for (guint i = 0; i < tr_scenario_n_quantities(truth); i++) {
            TrQuantity *quantity = tr_scenario_edit_quantity(truth, i);
            quantity->is_held = !quantity->name[1] && strchr(experiment->held, *quantity->name);
            quantity->value *= quantity->is_held ? 1 : g_rand_double_range(random, 0.8, 1.2);
        }
        observe(truth, experiment->observed, 31);
        g_autoptr(TrScenario) guess = tr_scenario_copy(truth);
        for (guint i = 0; i < tr_scenario_n_quantities(guess); i++)
            if (!tr_scenario_quantity(guess, i)->is_held)
                tr_scenario_edit_quantity(guess, i)->value *= pow(10, g_rand_double_range(random, -1, 1));
        guess->view.log_residuals = round % 2;
        g_autoptr(TrEstimate) estimate = fit(guess);
        for (guint i = 0; i < tr_scenario_n_quantities(truth); i++)
            assert_close(tr_scenario_quantity(estimate->scenario, i)->value,
                         tr_scenario_quantity(truth, i)->value, 1e-3);
    }
}

/* The counts are a logistic curve's, in any unit; the guess knows nothing of it. */
static void test_any_scale(void)
{
    for (int decades = -9; decades <= 12; decades += 3) {
        g_autoptr(TrScenario) scenario = tr_example_load("logistic");
        double capacity = pow(10, decades);
        for (guint row = 0; row < 6; row++) {
            tr_counts_set(&scenario->observations, row, NULL, row);
            tr_counts_set(&scenario->observations, row, "N", capacity / (1 + 999 * exp(-2.3 * row)));
        }
        g_autoptr(TrEstimate) estimate = fit(scenario);
        assert_close(tr_scenario_quantity(estimate->scenario, 1)->value, 2.3, 1e-3);
        assert_close(tr_scenario_quantity(estimate->scenario, 2)->value / capacity, 1, 1e-3);
    }
}

static TrScenario *with_counts(const char *species, const char *more)
{
    g_autofree char *members = g_strconcat("'time': {'end': 4}, ", more, NULL);
    return support_system(species, members);
}

static const TrEstimated *found(const TrEstimate *estimate, guint index)
{
    return &g_array_index(estimate->values, TrEstimated, index);
}

/* x = x0 + k t is a straight line, whose textbook regression is known. */
static void test_standard_errors(void)
{
    g_autoptr(TrScenario) scenario = with_counts(
        "±x = 0: k",
        "'parameters': [{'name': 'k', 'value': -1}],"
        "'observations': {'columns': ['t', 'x'], 'rows': [[3, 4], [0, 1], [1, 3], [2, 2], [4, null]]}");
    g_autoptr(TrEstimate) estimate = fit(scenario);
    assert_close(estimate->sse, 1.8, 1e-8);
    assert_close(found(estimate, 0)->value, 1.3, 1e-5);
    assert_close(found(estimate, 1)->value, 0.8, 1e-5);
    assert_close(found(estimate, 0)->error, sqrt(0.9 * 0.7), 1e-5);
    assert_close(found(estimate, 1)->error, sqrt(0.9 / 5), 1e-5);
}

static void test_warns_of_what_is_undetermined(void)
{
    g_autoptr(TrScenario) scenario = with_counts(
        "x = 1: (b - d) x",
        "'parameters': [{'name': 'b', 'value': 2}, {'name': 'd', 'value': 1}, {'name': 'idle', 'value': 7}],"
        "'observations': {'columns': ['t', 'x'], 'rows': [[0, 1], [1, 2], [2, 4.2], [3, 8], [4, 16], [4, "
        "0]]}, 'view': {'residuals': 'log'}");
    g_autoptr(TrEstimate) estimate = fit(scenario);
    g_assert_nonnull(strstr(estimate->warnings->pdata[0], "1 count of 0 or less"));
    g_assert_nonnull(strstr(estimate->warnings->pdata[1], "cannot determine b, d, idle"));
    assert_close(found(estimate, 1)->value - found(estimate, 2)->value, G_LN2, 1e-4);
    g_assert_true(isfinite(found(estimate, 0)->error));
    g_assert_cmpfloat(found(estimate, 3)->value, ==, 7);
}

static void test_positive_stays_positive(void)
{
    g_autoptr(TrScenario) scenario = with_counts(
        "x = 5: r x", "'parameters': [{'name': 'r', 'value': 1}],"
                      "'observations': {'columns': ['t', 'x'], 'rows': [[0, 5], [1, 4], [2, 3]]}");
    g_autoptr(TrEstimate) estimate = fit(scenario);
    assert_close(found(estimate, 0)->value, 4, 1e-3);
    g_assert_nonnull(strstr(estimate->warnings->pdata[0], "drove r down to 0"));
    g_assert_cmpfloat(found(estimate, 1)->value, >, 0);
    g_assert_cmpuint(estimate->warnings->len, >, 0);
}

static gboolean always(gpointer data)
{
    return TRUE;
}

static void test_interrupt(void)
{
    g_autoptr(TrScenario) scenario = tr_example_load("hare-and-lynx");
    g_autoptr(GError) error = NULL;
    g_assert_null(tr_least_squares(scenario, (TrFitWatch){{always}}, &error));
    g_assert_no_error(error);
}

static TrEstimate *estimate_by_pairs(const TrScenario *scenario, GError **error)
{
    g_autoptr(GArray) systems = tr_two_point_work(scenario, error);
    return systems ? tr_two_point_estimate(scenario, systems, error) : NULL;
}

static void test_two_point_exercise(void)
{
    const double published[] = {7.999852, 0.999996, 2, 5};
    g_autoptr(TrScenario) scenario = tr_example_load("two-point");
    g_autoptr(TrEstimate) estimate = estimate_by_pairs(scenario, NULL);
    for (guint k = 0; k < G_N_ELEMENTS(published); k++)
        assert_close(found(estimate, k)->value, published[k], 1e-6);
}

/* The slopes are 1, 3 and 2, and the pair with a pulse in it is passed over. */
static void test_two_point_regression(void)
{
    g_autoptr(TrScenario) scenario = with_counts(
        "x = 0: k + 1",
        "'parameters': [{'name': 'k', 'value': 9}],"
        "'perturbations': [{'target': 'x', 'action': 'add', 'value': 50, 'at': 4}],"
        "'observations': {'columns': ['t', 'x'], 'rows': [[0, 0], [1, 1], [2, 4], [3, 6], [4, 58], [9, 0]]}");
    g_autoptr(TrEstimate) estimate = estimate_by_pairs(scenario, NULL);
    assert_close(found(estimate, 0)->value, 1, 1e-12);
    assert_close(found(estimate, 0)->error, 1 / sqrt(3), 1e-12);
}

static void test_two_point_refusals(void)
{
    const char *const cases[][3] = {
        {"a b x", "[0, 1], [1, 2], [2, 3]", "not linear in a and b together"},
        {"a x (1 - x/b)", "[0, 1], [1, 2], [2, 3]", "not linear in a and b"},
        {"exp(a) + b", "[0, 1], [1, 2], [2, 3]", "not linear in a."},
        {"x (a - b x)", "[0, 1], [1, 2]", "takes 2 equations, and the pairs give 1"},
        {"x (a - b x)", "[0, 1], [1, 2], [5, 1], [6, 3]", "singular"},
        {"x (a - b x)", "[0, 1], [0, 2]", "no pairs"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *species = g_strconcat("x = 1: ", cases[i][0], NULL);
        g_autofree char *more =
            g_strdup_printf("'parameters': [{'name': 'a', 'value': 1}, {'name': 'b', 'value': 1}], "
                            "'observations': {'columns': ['t', 'x'], 'rows': [%s]}",
                            cases[i][1]);
        g_autoptr(TrScenario) scenario = with_counts(species, more);
        g_autoptr(GError) error = NULL;
        g_assert_null(estimate_by_pairs(scenario, &error));
        support_assert_error(&error, cases[i][2]);
    }
}

int main(int argc, char **argv)
{
    static const Experiment experiments[] = {{"logistic", 20, "N", ""},
                                             {"rabbits-and-foxes", 15, "uv", ""},
                                             {"fox-release", 15, "uv", ""},
                                             {"mutualism", 30, "PB", ""},
                                             {"enrichment-cycles", 40, "NP", ""},
                                             {"sir", 100, "I", "SRN"},
                                             {"budworm-hysteresis", 100, "N", ""},
                                             {"rabbits-and-foxes-orbits", 15, "u", "b"}};
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(experiments); i++) {
        g_autofree char *path = g_strconcat("/fit/recovers/", experiments[i].example, NULL);
        g_test_add_data_func(path, &experiments[i], test_recovers_the_truth);
    }
    g_test_add_func("/fit/standard-errors", test_standard_errors);
    g_test_add_func("/fit/undetermined", test_warns_of_what_is_undetermined);
    g_test_add_func("/fit/positive", test_positive_stays_positive);
    g_test_add_func("/fit/interrupt", test_interrupt);
    g_test_add_func("/two-point/exercise", test_two_point_exercise);
    g_test_add_func("/two-point/regression", test_two_point_regression);
    g_test_add_func("/two-point/refusals", test_two_point_refusals);
    g_test_add_func("/fit/any-scale", test_any_scale);
    return g_test_run();
}
