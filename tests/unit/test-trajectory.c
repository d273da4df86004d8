/* What a run keeps for drawing. x = sin t throughout. */
#include "kinds/kinds.h"
#include "support.h"

static TrScenario *oscillator(double end, const char *solver)
{
    return support_scenario(
        "'species': [{'name': 'x', 'initial': 0, 'rate': 'y', 'signed': true}, {'name': 'y', 'initial': 1, "
        "'rate': '-x', 'signed': true}], 'time': {'end': %g}, 'solver': {%s}",
        end, solver);
}

static void assert_follows_sine(const TrRun *run, TrRange times, double tolerance)
{
    for (int i = 0; i <= 997; i++) {
        double time = times.min + (times.max - times.min) * i / 997;
        double values[2];
        g_assert_true(tr_trajectory_read(&run->trajectory, time, values));
        g_assert_cmpfloat_with_epsilon(values[0], sin(time), tolerance);
    }
}

static void test_follows_curve(gconstpointer solver)
{
    g_autoptr(TrScenario) scenario = oscillator(600, solver);
    g_autoptr(TrRun) run = support_run(scenario);
    assert_follows_sine(run, tr_run_span(run), 2e-3);
    g_assert_cmpuint(run->trajectory.n_rows, <, 20000);
    g_assert_cmpuint(tr_trajectory_count_turns(&run->trajectory, 0, (TrRange){0, 100}), ==, 32);
}

static void test_range(void)
{
    g_autoptr(TrScenario) scenario = oscillator(600, "");
    g_autoptr(TrRun) run = support_run(scenario);
    TrRange range = tr_trajectory_range(&run->trajectory, 0, (TrRange){0.5, 2}, FALSE);
    g_assert_cmpfloat_with_epsilon(range.min, sin(0.5), 1e-3);
    g_assert_cmpfloat_with_epsilon(range.max, 1, 1e-5);
    range = tr_trajectory_range(&run->trajectory, 0, (TrRange){700, 800}, FALSE);
    g_assert_cmpfloat(range.min, >, range.max);
}

static void test_long_run_is_bounded(void)
{
    g_autoptr(TrScenario) scenario = oscillator(1e5, "");
    g_autoptr(TrModel) model = tr_model_new(scenario, NULL);
    TrRange focus = {90000, 90020};
    g_autoptr(TrProblem) problem = tr_problem_new(scenario, model);
    g_autoptr(TrRunner) runner = tr_runner_new(scenario, problem, focus);
    while (tr_runner_work(runner))
        continue;
    g_autoptr(TrRun) run = tr_runner_result(runner);
    g_assert_cmpuint(run->trajectory.n_rows, <, 200000);
    assert_follows_sine(run, (TrRange){focus.min + 0.1, focus.max - 0.1}, 2e-4);
    TrRange range = tr_trajectory_range(&run->trajectory, 0, (TrRange){80000, 80060}, FALSE);
    g_assert_cmpfloat_with_epsilon(range.min, -1, 2e-3);
    g_assert_cmpfloat_with_epsilon(range.max, 1, 2e-3);
}

static void test_part_so_far(void)
{
    g_autoptr(TrScenario) scenario = oscillator(600, "");
    g_autoptr(TrModel) model = tr_model_new(scenario, NULL);
    g_autoptr(TrProblem) problem = tr_problem_new(scenario, model);
    g_autoptr(TrRunner) runner = tr_runner_new(scenario, problem, TR_RANGE_EMPTY);
    g_assert_true(tr_runner_work(runner));
    g_autoptr(TrRun) part = tr_runner_result(runner);
    g_assert_true(tr_runner_work(runner));
    g_assert_false(part->finished);
    assert_follows_sine(part, (TrRange){0, tr_run_reached(part) * 0.999}, 2e-3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/trajectory/follows-curve/auto", "", test_follows_curve);
    g_test_add_data_func("/trajectory/follows-curve/rk4", "'method': 'rk4', 'step': 0.002",
                         test_follows_curve);
    g_test_add_func("/trajectory/range", test_range);
    g_test_add_func("/trajectory/long-run-is-bounded", test_long_run_is_bounded);
    g_test_add_func("/trajectory/part-so-far", test_part_so_far);
    return g_test_run();
}
