#include "fit/squares.h"

#include "solve/ode/stiffness.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>

/* GSL sees the residuals and then one row for each unknown's tether, so it never has too few. */
typedef struct {
    const TrSquares *squares;
    TrGuess anchor;
    TrGuess latest; /* whose residuals are known */
    double *residuals;
} Descent;

static double sum_of_squares(const double *values, gsize count)
{
    double sum = 0;
    for (gsize i = 0; i < count; i++)
        sum += values[i] * values[i];
    return sum;
}

double tr_squares_sum(const TrSquares *squares, const TrGuess *guess)
{
    g_autofree double *residuals = g_new0(double, squares->n_residuals + 1);
    squares->evaluate(squares->data, guess, residuals);
    return sum_of_squares(residuals, squares->n_residuals);
}

static void evaluate_shifted(const TrSquares *squares, TrGuess guess, guint unknown, double shift,
                             double *residuals)
{
    guess.x[unknown] += shift;
    squares->evaluate(squares->data, &guess, residuals);
}

/* Takes one-sided differences if the residuals at the guess are given, and central ones otherwise. */
static void differentiate(const TrSquares *squares, const TrGuess *guess, const double *residuals,
                          double *jacobian)
{
    g_autofree double *ahead = g_new0(double, squares->n_residuals + 1);
    g_autofree double *behind = g_new0(double, squares->n_residuals + 1);
    for (guint k = 0; k < squares->n_unknowns; k++) {
        evaluate_shifted(squares, *guess, k, squares->step, ahead);
        if (!residuals)
            evaluate_shifted(squares, *guess, k, -squares->step, behind);
        for (gsize i = 0; i < squares->n_residuals; i++)
            jacobian[i * squares->n_unknowns + k] =
                (ahead[i] - (residuals ? residuals : behind)[i]) / (residuals ? 1 : 2) / squares->step;
    }
}

void tr_squares_jacobian(const TrSquares *squares, const TrGuess *guess, double *jacobian)
{
    differentiate(squares, guess, NULL, jacobian);
}

static int compute_residuals(const gsl_vector *x, void *data, gsl_vector *f)
{
    Descent *descent = data;
    const TrSquares *squares = descent->squares;
    for (guint k = 0; k < squares->n_unknowns; k++) {
        descent->latest.x[k] = isfinite(gsl_vector_get(x, k)) ? gsl_vector_get(x, k) : descent->anchor.x[k];
        gsl_vector_set(f, squares->n_residuals + k,
                       squares->tether * (gsl_vector_get(x, k) - descent->anchor.x[k]));
    }
    squares->evaluate(squares->data, &descent->latest, descent->residuals);
    for (guint i = 0; i < squares->n_residuals; i++)
        gsl_vector_set(f, i, descent->residuals[i]);
    return tr_interrupted(squares->interrupt) ? GSL_EFAILED : GSL_SUCCESS;
}

/* GSL asks for the Jacobian only where it has just asked for the residuals. */
static int compute_jacobian(const gsl_vector *x, void *data, gsl_matrix *jacobian)
{
    const Descent *descent = data;
    const TrSquares *squares = descent->squares;
    gsl_matrix_set_zero(jacobian);
    differentiate(squares, &descent->latest, squares->is_central ? NULL : descent->residuals, jacobian->data);
    for (guint k = 0; k < squares->n_unknowns; k++)
        gsl_matrix_set(jacobian, squares->n_residuals + k, k, squares->tether);
    return GSL_SUCCESS;
}

static double total(const gsl_multifit_nlinear_workspace *solver)
{
    return sum_of_squares(solver->f->data, solver->f->size);
}

double tr_squares_minimise(const TrSquares *squares, TrGuess *guess)
{
    g_autofree double *residuals = g_new0(double, squares->n_residuals + 1);
    Descent descent = {squares, *guess, *guess, residuals};
    gsl_multifit_nlinear_fdf problem = {compute_residuals, compute_jacobian,
                                        .n = squares->n_residuals + squares->n_unknowns,
                                        .p = squares->n_unknowns, .params = &descent};
    gsl_multifit_nlinear_parameters options = gsl_multifit_nlinear_default_parameters();
    options.scale = gsl_multifit_nlinear_scale_levenberg; /* The unknowns are scaled already. */
    tr_quiet_gsl();
    gsl_multifit_nlinear_workspace *solver =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &options, problem.n, problem.p);
    gsl_vector_view start = gsl_vector_view_array(guess->x, problem.p);
    gboolean going = gsl_multifit_nlinear_init(&start.vector, &problem, solver) == GSL_SUCCESS;
    gboolean started = going;
    for (guint step = 0, small = 0; going && step < squares->most_steps; step++) {
        double before = total(solver);
        going = before > 0 && gsl_multifit_nlinear_iterate(solver) == GSL_SUCCESS;
        small = total(solver) > (1 - squares->least_gain) * before ? small + 1 : 0;
        going &= small < 2;
    }
    double sum = started ? sum_of_squares(solver->f->data, squares->n_residuals) : INFINITY;
    for (guint k = 0; started && k < squares->n_unknowns; k++)
        guess->x[k] = gsl_vector_get(solver->x, k);
    gsl_multifit_nlinear_free(solver);
    return sum;
}
