/* The solver and the analysis ask a kind of model, and assume nothing of differential equations. The kind
 * here steps by generations: a species' formula is its next value. */
#include "kinds/kinds.h"
#include "solve/driver.h"
#include "solve/sampler.h"
#include "support.h"

typedef struct {
    TrProgress *progress;
    TrEvaluator *changes;
} Generations;

static gpointer create(TrProgress *progress)
{
    TrEvaluator *changes = tr_evaluator_new(progress->problem->model->rates, progress->piece.parameters);
    progress->piece.degree = 1;
    return g_memdup2(&(Generations){progress, changes}, sizeof(Generations));
}

static void destroy(gpointer driver)
{
    tr_evaluator_free(((Generations *)driver)->changes);
    g_free(driver);
}

static void restart(gpointer driver, TrRestart why)
{
    Generations *self = driver;
    tr_evaluator_set_parameters(self->changes, self->progress->piece.parameters);
}

static gboolean step(gpointer driver, double limit)
{
    Generations *self = driver;
    TrPiece *piece = &self->progress->piece;
    tr_evaluator_run(self->changes, piece->start, piece->first, piece->coefficients[0]);
    for (guint i = 0; i < piece->n_species; i++)
        piece->last[i] = piece->first[i] + piece->coefficients[0][i];
    piece->width = 1;
    piece->end = piece->start + 1;
    return TRUE;
}

static const TrDriver *choose_driver(const TrProblem *problem)
{
    static const TrDriver driver = {FALSE, create, destroy, restart, step};
    return &driver;
}

static TrNodeId change(TrGraph *graph, TrNodeId formula, guint symbol)
{
    return tr_graph_binary(graph, TR_OP_SUBTRACT, formula, tr_graph_symbol(graph, symbol));
}

/* The logarithm of the multiplier. */
static TrComplex exponent(TrComplex eigenvalue)
{
    return (TrComplex){log(hypot(1 + eigenvalue.re, eigenvalue.im)), atan2(eigenvalue.im, 1 + eigenvalue.re)};
}

static const TrModelKind generations = {"generations", "%s′", .change = change, .exponent = exponent,
                                        .choose_driver = choose_driver};

static TrRun *solve(const char *species, const char *more)
{
    g_autoptr(TrScenario) scenario = support_system(species, more);
    TrGraph *graph = tr_graph_new();
    TrEquations equations;
    g_assert_true(tr_equations_build(&equations, scenario, graph, NULL));
    g_autoptr(TrModel) model = tr_model_compile(&generations, &equations, graph);
    return tr_run_solve(scenario, model);
}

static double value_at(const TrRun *run, double time)
{
    g_auto(TrSampler) sampler = {0};
    double values[TR_MAX_SERIES];
    tr_sampler_init(&sampler, run->problem);
    g_assert_true(tr_sampler_read(&sampler, time, values));
    return values[0];
}

static void test_driver_gets_the_perturbations(void)
{
    g_autoptr(TrRun) run = solve(
        "N = 1: g N", "'parameters': [{'name': 'g', 'value': 2}], 'time': {'end': 10}, 'perturbations': ["
                      "{'target': 'N', 'action': 'add', 'value': 2, 'at': 3}, "
                      "{'target': 'g', 'action': 'set', 'value': 3, 'at': 5, 'duration': 2}]");
    g_assert_false(run->trajectory.smooth);
    g_assert_cmpfloat(value_at(run, 3), ==, 8 + 2);
    g_assert_cmpfloat(value_at(run, 10), ==, 10 * 4 * 9 * 8);
}

static void test_driver_gets_extinction(void)
{
    g_autoptr(TrRun) run = solve("N = 64: N/2", "'time': {'end': 10}, 'solver': {'extinction_threshold': 5}");
    g_assert_cmpfloat(value_at(run, 3), ==, 8);
    g_assert_cmpfloat(value_at(run, 4), ==, 0);
    g_assert_cmpuint(run->outcome.n_extinctions, ==, 1);
    g_assert_cmpfloat(run->outcome.extinctions[0].time, ==, 4);
}

/* Ricker's fixed point K has the multiplier 1 - r. As a differential equation it would be stable at any r. */
static void test_stability_is_the_kinds(void)
{
    static const double rates[] = {0.5, 1.8, 2.2};
    for (gsize i = 0; i < G_N_ELEMENTS(rates); i++) {
        g_autofree char *ricker = g_strdup_printf("N = 10: N exp(%g (1 - N/50))", rates[i]);
        g_autoptr(TrRun) run = solve(ricker, NULL);
        g_auto(TrDynamics) dynamics = {0};
        TrSearch search = TR_SEARCH_NONE;
        tr_dynamics_init(&dynamics, run);
        g_autoptr(GPtrArray) found = tr_equilibria_find(&dynamics, &search, (TrInterrupt){0});
        g_assert_cmpuint(found->len, ==, 2);
        const TrEquilibrium *capacity = found->pdata[0];
        assert_close(capacity->state[0], 50, 1e-10);
        assert_close(exp(capacity->exponents[0].re), fabs(1 - rates[i]), 1e-10);
        g_assert_cmpint(tr_equilibrium_is_stable(capacity), ==, rates[i] < 2);
    }
}

static void test_missing_feature_is_named(void)
{
    g_autoptr(TrScenario) scenario = support_system("N = 1: N", NULL);
    g_autoptr(GError) error = NULL;
    g_assert_true(tr_kind_supports(scenario, TR_FEATURE_SWEEP | TR_FEATURE_FIT, NULL));
    g_assert_false(tr_kind_supports(scenario, G_MAXINT, &error));
    support_assert_error(&error, "not available for differential equations");
}

static void test_left_side(void)
{
    g_autoptr(TrScenario) scenario = support_system("N = 1: N", NULL);
    g_autofree char *markup = tr_kind_write_left_side(scenario, "<i>N</i>");
    g_assert_cmpstr(markup, ==, "d<i>N</i>/d<i>t</i>");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/kind/perturbations", test_driver_gets_the_perturbations);
    g_test_add_func("/kind/extinction", test_driver_gets_extinction);
    g_test_add_func("/kind/stability", test_stability_is_the_kinds);
    g_test_add_func("/kind/missing-feature", test_missing_feature_is_named);
    g_test_add_func("/kind/left-side", test_left_side);
    return g_test_run();
}
