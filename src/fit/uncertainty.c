#include "fit/uncertainty.h"

#include "base/limits.h"
#include "solve/ode/stiffness.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

#define LEAST_PART 0.01 /* an unknown's part in a direction that the data do not see */

void tr_uncertainty_measure(const double *jacobian, guint rows, guint columns, double noise, double *errors)
{
    /* GSL needs no fewer rows than columns, and rows of zeros change nothing. */
    g_autofree double *entries = g_new0(double, (gsize)MAX(rows, columns) * columns);
    g_autofree double *directions = g_new0(double, (gsize)columns *columns);
    double norms[TR_MAX_FREE];
    double singular_values[TR_MAX_FREE];
    double work[TR_MAX_FREE];
    memcpy(entries, jacobian, (gsize)rows * columns * sizeof(double));
    gsl_matrix_view matrix = gsl_matrix_view_array(entries, MAX(rows, columns), columns);
    gsl_matrix_view v = gsl_matrix_view_array(directions, columns, columns);
    gsl_vector_view s = gsl_vector_view_array(singular_values, columns);
    gsl_vector_view scratch = gsl_vector_view_array(work, columns);
    for (guint k = 0; k < columns; k++) {
        gsl_vector_view column = gsl_matrix_column(&matrix.matrix, k);
        norms[k] = gsl_blas_dnrm2(&column.vector);
        gsl_vector_scale(&column.vector, norms[k] > 0 ? 1 / norms[k] : 0);
    }
    tr_quiet_gsl();
    gboolean known =
        gsl_linalg_SV_decomp(&matrix.matrix, &v.matrix, &s.vector, &scratch.vector) == GSL_SUCCESS;
    for (guint k = 0; k < columns; k++) {
        double variance = known && norms[k] > 0 ? 0 : INFINITY;
        for (guint j = 0; known && j < columns; j++) {
            double part = directions[k * columns + j];
            variance += singular_values[j] > noise ? pow(part / singular_values[j], 2)
                        : fabs(part) > LEAST_PART  ? INFINITY
                                                   : 0;
        }
        errors[k] = sqrt(variance) / norms[k];
    }
}
