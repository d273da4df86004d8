/* The coefficient is the real part of
 *
 *     <p, C(q, q, q*) - 2 B(q, A⁻¹ B(q, q*)) + B(q*, (2iω - A)⁻¹ B(q, q))>
 *
 * (Kuznetsov, Elements of Applied Bifurcation Theory). A is the Jacobian, q and p its right and left
 * eigenvectors, and B and C the second and third derivatives, here differences of A. Each species is in units
 * of its own size. */
#include "analysis/equilibria/focus.h"

#include <complex.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

#define SPACING 1e-3  /* of the differences; they are taken again at half of it */
#define LEAST 1e-6    /* of ω: a smaller coefficient is rounding */
#define OFFSET 1e-8   /* of ω, from the eigenvalue */
#define AGREEMENT 0.1 /* between the two spacings */

typedef double complex Vector[TR_MAX_SPECIES];

typedef struct {
    TrDynamics *dynamics;
    const double *state;
    gsize n;
    double units[TR_MAX_SPECIES];
    double omega;
    double spacing;
    double *jacobian; /* room for one */
} Focus;

/* Adds `factor` times A v to `sum`, with A taken at `distance` along `along`. */
static void add_product(Focus *self, const double *along, double distance, const double complex *v,
                        double complex factor, double complex *sum)
{
    double state[TR_MAX_SPECIES];
    for (gsize i = 0; i < self->n; i++)
        state[i] = self->state[i] + distance * along[i] * self->units[i];
    tr_dynamics_jacobian(self->dynamics, state, self->jacobian);
    for (gsize i = 0; i < self->n; i++)
        for (gsize j = 0; j < self->n; j++)
            sum[i] += factor * self->jacobian[i * self->n + j] * self->units[j] / self->units[i] * v[j];
}

/* Adds `factor` times B(u, v), for u of about length 1; or with `third`, C(u, u*, v). */
static void add_derivative(Focus *self, const double complex *u, const double complex *v, gboolean third,
                           double factor, double complex *sum)
{
    double h = self->spacing;
    for (int imaginary = 0; imaginary < 2; imaginary++) {
        double along[TR_MAX_SPECIES] = {0};
        double complex weight = third ? factor / (h * h) : (imaginary ? I : 1) * factor / (2 * h);
        for (gsize i = 0; i < self->n; i++)
            along[i] = imaginary ? cimag(u[i]) : creal(u[i]);
        add_product(self, along, h, v, weight, sum);
        add_product(self, along, -h, v, third ? weight : -weight, sum);
        if (third)
            add_product(self, along, 0, v, -2 * weight, sum);
    }
}

/* Solves (shift - A) x = `vector` in place. Conserved totals would make A singular, so they are given a pull,
 * which has no effect on directions that keep them. */
static void solve(Focus *self, double complex shift, double complex *vector)
{
    gsize n = self->n;
    const TrTotals *totals = &self->dynamics->totals;
    g_autofree double complex *matrix = g_new(double complex, n *n);
    tr_dynamics_jacobian(self->dynamics, self->state, self->jacobian);
    for (gsize i = 0; i < n; i++)
        for (gsize j = 0; j < n; j++)
            matrix[i * n + j] =
                (i == j ? shift : 0) - self->jacobian[i * n + j] * self->units[j] / self->units[i];
    for (guint k = 0; k < totals->count; k++) {
        double row[TR_MAX_SPECIES] = {0};
        double length = 0;
        for (guint i = 0; i < n; i++)
            length = hypot(length, row[i] = tr_totals_weight(totals, k, i) * self->units[i]);
        for (gsize i = 0; i < n; i++)
            for (gsize j = 0; j < n; j++)
                matrix[i * n + j] += self->omega * (row[i] / length) * (row[j] / length);
    }

    size_t order[TR_MAX_SPECIES];
    gsl_matrix_complex_view view = gsl_matrix_complex_view_array((double *)matrix, n, n);
    gsl_vector_complex_view solution = gsl_vector_complex_view_array((double *)vector, n);
    gsl_linalg_complex_LU_decomp(&view.matrix, &(gsl_permutation){n, order}, &(int){0});
    if (gsl_linalg_complex_LU_svx(&view.matrix, &(gsl_permutation){n, order}, &solution.vector) !=
        GSL_SUCCESS)
        vector[0] = NAN;
}

static double compute(Focus *self, const double complex *q, double complex eigenvalue)
{
    Vector conjugate = {0};
    Vector mean = {0};
    Vector doubled = {0};
    Vector sum = {0};
    gsize largest = 0;
    for (gsize i = 0; i < self->n; i++) {
        conjugate[i] = conj(q[i]);
        largest = cabs(q[i]) > cabs(q[largest]) ? i : largest;
    }
    add_derivative(self, q, conjugate, FALSE, 1, mean);
    solve(self, 0, mean);
    add_derivative(self, q, q, FALSE, 1, doubled);
    solve(self, 2 * I * self->omega, doubled);
    add_derivative(self, q, q, TRUE, 1, sum);
    add_derivative(self, q, mean, FALSE, 2, sum);
    add_derivative(self, conjugate, doubled, FALSE, 1, sum);

    /* Just beside the eigenvalue, solving magnifies the part along q and nothing else. That stands in for p.
     */
    double offset = OFFSET * self->omega;
    solve(self, eigenvalue + offset, sum);
    return offset * creal(sum[largest] / q[largest]);
}

int tr_focus_sign(const TrEquilibrium *equilibrium, guint pair, TrDynamics *dynamics)
{
    gsize n = equilibrium->n;
    g_autofree double *jacobian = g_new0(double, n *n);
    TrComplex value = equilibrium->eigenvalues[pair];
    Focus self = {dynamics,          equilibrium->state, n,
                  .omega = value.im, .spacing = SPACING, .jacobian = jacobian};
    Vector q = {0};
    double length = 0;
    for (gsize i = 0; i < n; i++) {
        TrComplex entry = equilibrium->eigenvectors[pair * n + i];
        gboolean has_own = equilibrium->state[i] != 0 && !dynamics->model->is_signed[i];
        self.units[i] =
            has_own ? equilibrium->state[i] : fmax(dynamics->typical[i], fabs(equilibrium->state[i]));
        q[i] = (entry.re + I * entry.im) / self.units[i];
        length = hypot(length, cabs(q[i]));
    }
    for (gsize i = 0; i < n; i++)
        q[i] /= length;

    double coarse = compute(&self, q, value.re + I * value.im);
    self.spacing /= 2;
    double fine = compute(&self, q, value.re + I * value.im);
    return fabs(fine) > LEAST * self.omega && fabs(fine - coarse) < AGREEMENT * fabs(fine)
               ? (fine > 0) - (fine < 0)
               : 0;
}
