/* Small linear systems of any rank, by GSL's QR decomposition with pivoting. Matrices are stored row by row.
 */
#pragma once

#include "base/limits.h"

#include <glib.h>

/* The threshold for tr_linear_factorise() below which a pivot of a balanced matrix is taken for rounding. */
#define TR_SINGULAR_PIVOT 1e-12

typedef struct {
    guint rows; /* at least as many as columns */
    guint columns;
    double matrix[TR_MAX_SPECIES * TR_MAX_SPECIES];
    double right[TR_MAX_SPECIES];

    guint rank;
    double row_scales[TR_MAX_SPECIES];
    double column_scales[TR_MAX_SPECIES];
    double reflections[TR_MAX_SPECIES];
    size_t order[TR_MAX_SPECIES]; /* of the columns; those from `rank` on are free */
} TrLinear;

/* Chooses scales that bring the entries near 1, whatever the units of the rows and columns. */
void tr_linear_balance(TrLinear *system, int sweeps);

/* Scales and factorises the matrix. A pivot below `threshold` counts as zero. */
void tr_linear_factorise(TrLinear *system, double threshold);

/* The least-squares solution whose free unknowns are 0. Returns what is left over, as a share of `right`. */
double tr_linear_solve(TrLinear *system, double *solution);

/* The null vector whose `index`th free unknown is 1, and whose other free ones are 0. */
void tr_linear_null_vector(const TrLinear *system, guint index, double *vector);
