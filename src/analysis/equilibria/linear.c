#include "analysis/equilibria/linear.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

#define MOST_SHIFT 900          /* of a binary exponent, so that every scale is finite and not zero */
#define SOLUTION_ROUNDING 1e-14 /* of a solution's largest entry: a smaller entry is set to 0 */

/* The shift that makes the mean exponent of one row or column zero, given the shifts across it. */
static double find_shift(const double *entries, gsize stride, const double *across, gsize count)
{
    double sum = 0;
    double used = 0;
    for (gsize j = 0; j < count; j++) {
        if (entries[j * stride] != 0) {
            sum += ilogb(entries[j * stride]) + across[j];
            used++;
        }
    }
    return used > 0 ? CLAMP(-sum / used, -MOST_SHIFT, MOST_SHIFT) : 0;
}

/* Curtis and Reid's scaling. */
void tr_linear_balance(TrLinear *system, int sweeps)
{
    gsize columns = system->columns;
    double row_shifts[TR_MAX_SPECIES] = {0};
    double column_shifts[TR_MAX_SPECIES] = {0};
    for (int sweep = 0; sweep < sweeps; sweep++) {
        for (gsize j = 0; j < columns; j++)
            column_shifts[j] = find_shift(system->matrix + j, columns, row_shifts, system->rows);
        for (gsize i = 0; i < system->rows; i++)
            row_shifts[i] = find_shift(system->matrix + i * columns, 1, column_shifts, columns);
    }
    for (gsize i = 0; i < system->rows; i++)
        system->row_scales[i] = ldexp(1, (int)row_shifts[i]);
    for (gsize j = 0; j < columns; j++)
        system->column_scales[j] = ldexp(1, (int)column_shifts[j]);
}

void tr_linear_factorise(TrLinear *system, double threshold)
{
    gsize columns = system->columns;
    for (gsize i = 0; i < system->rows; i++)
        for (gsize j = 0; j < columns; j++)
            system->matrix[i * columns + j] *= system->row_scales[i] * system->column_scales[j];

    double work[TR_MAX_SPECIES];
    int sign = 0;
    gsl_matrix_view matrix = gsl_matrix_view_array(system->matrix, system->rows, columns);
    gsl_vector_view reflections = gsl_vector_view_array(system->reflections, columns);
    gsl_vector_view norms = gsl_vector_view_array(work, columns);
    gsl_permutation order = {columns, system->order};
    gsl_linalg_QRPT_decomp(&matrix.matrix, &reflections.vector, &order, &sign, &norms.vector);
    threshold *= fmax(1, fabs(system->matrix[0]));
    for (system->rank = 0; system->rank < columns; system->rank++)
        if (!(fabs(system->matrix[system->rank * (columns + 1)]) > threshold))
            break;
}

/* Solves the triangle for `values`, in place, and scatters them, with rounding noise removed. */
static void substitute_back(const TrLinear *system, double *values, double *solution)
{
    gsize columns = system->columns;
    double largest = 0;
    for (gsize i = system->rank; i-- > 0;) {
        for (gsize j = i + 1; j < columns; j++)
            values[i] -= system->matrix[i * columns + j] * values[j];
        values[i] /= system->matrix[i * columns + i];
    }
    for (gsize j = 0; j < columns; j++)
        largest = fmax(largest, fabs(values[j]));
    for (gsize j = 0; j < columns; j++)
        solution[system->order[j]] = fabs(values[j]) < SOLUTION_ROUNDING * largest
                                         ? 0
                                         : values[j] * system->column_scales[system->order[j]];
}

double tr_linear_solve(TrLinear *system, double *solution)
{
    double values[TR_MAX_SPECIES] = {0};
    for (guint i = 0; i < system->rows; i++)
        values[i] = system->right[i] * system->row_scales[i];
    gsl_matrix_view matrix = gsl_matrix_view_array(system->matrix, system->rows, system->columns);
    gsl_vector_view reflections = gsl_vector_view_array(system->reflections, system->columns);
    gsl_vector_view vector = gsl_vector_view_array(values, system->rows);
    gsl_linalg_QR_QTvec(&matrix.matrix, &reflections.vector, &vector.vector);

    double whole = 0;
    double left_over = 0;
    for (guint i = 0; i < system->rows; i++) {
        whole = fmax(whole, fabs(values[i]));
        if (i >= system->rank) {
            left_over = fmax(left_over, fabs(values[i]));
            values[i] = 0;
        }
    }
    substitute_back(system, values, solution);
    return whole > 0 ? left_over / whole : 0;
}

void tr_linear_null_vector(const TrLinear *system, guint index, double *vector)
{
    double values[TR_MAX_SPECIES] = {0};
    values[system->rank + index] = 1 / system->column_scales[system->order[system->rank + index]];
    substitute_back(system, values, vector);
}
