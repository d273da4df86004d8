/* Every example, with each slider at each end, gives a result or an explanation within a bounded effort. */
#include "analysis/findings.h"
#include "io/scenario/examples.h"
#include "kinds/kinds.h"
#include "model/slider.h"
#include "support.h"

enum {
    MOST_ROUNDS = 40000, /* of 32 steps: about a second for the largest example */
};

static gboolean is_overdue(gpointer rounds)
{
    return ++*(guint *)rounds > MOST_ROUNDS;
}

static void check_end(const char *id, const TrScenario *example, guint index, double value)
{
    g_autoptr(TrScenario) scenario = tr_scenario_copy(example);
    g_autoptr(GError) error = NULL;
    guint rounds = 0;
    tr_quantity_set_value(tr_scenario_edit_quantity(scenario, index), value);
    g_autoptr(TrModel) model = tr_model_new(scenario, &error);
    g_assert_no_error(error);
    g_autoptr(TrProblem) problem = tr_problem_new(scenario, model);
    g_autoptr(TrRun) run = tr_run_solve_until(scenario, problem, (TrInterrupt){is_overdue, &rounds});
    if (!run->finished)
        g_error("%s is slow with %s = %g", id, tr_scenario_quantity(scenario, index)->name, value);
    g_auto(GStrv) sentences = tr_outcome_describe(&run->outcome, scenario);
    g_assert_true(tr_run_reached(run) == scenario->time.end || sentences[0] != NULL);
    g_autoptr(TrAnalysis) analysis = tr_analysis_begin(run, scenario->time.end, (TrInterrupt){0});
    g_auto(TrFindings) findings = tr_findings_describe(analysis);
    g_assert_cmpuint(strlen(findings.headline), >, 0);
}

static void test_example(gconstpointer id)
{
    g_autoptr(TrScenario) example = tr_example_load(id);
    for (guint i = 0; i < tr_scenario_n_quantities(example); i++) {
        TrSlider slider = tr_slider_of(tr_scenario_quantity(example, i));
        check_end(id, example, i, slider.min);
        check_end(id, example, i, slider.max);
    }
}

int main(int argc, char **argv)
{
    g_autoptr(GArray) examples = tr_example_list();
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < examples->len; i++) {
        g_autofree char *path = g_strconcat("/slider-ends/", g_array_index(examples, TrExample, i).id, NULL);
        g_test_add_data_func(path, g_array_index(examples, TrExample, i).id, test_example);
    }
    return g_test_run();
}
