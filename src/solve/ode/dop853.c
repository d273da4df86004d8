/* The explicit stepper. It takes the species four at a time; the arrays' spare places hold zeros. */
#include "base/vectors.h"
#include "solve/ode/dop853-tableau.h"

#define QUADS(array) ((TrQuad *)(array))

/* How the rates are computed. Each function below is inlined once for each source, so that for the affine
 * ones the number of quads is a constant. */
typedef enum {
    BY_TAPE,
    AFFINE_IN_ONE_QUAD,
    AFFINE_IN_TWO_QUADS,
} RateSource;

G_ALWAYS_INLINE static inline guint count_quads(const TrSystem *system, RateSource source)
{
    return source == BY_TAPE ? (system->n + 3) / 4 : source == AFFINE_IN_ONE_QUAD ? 1 : 2;
}

/* Adds the first `count` stages, weighted, times h. The newest comes last, so the rest need not wait for it.
 */
G_ALWAYS_INLINE static inline void add_stages(TrQuad *sum, const TrTrial *trial, guint quad,
                                              const double *weights, guint count)
{
    TrQuad older = {0};
#pragma GCC unroll 16
    for (guint j = 0; j + 1 < count; j++)
        if (weights[j] != 0)
            older += weights[j] * QUADS(trial->stages[j])[quad];
    *sum = (*sum + trial->h * older) + trial->h * weights[count - 1] * QUADS(trial->stages[count - 1])[quad];
}

G_ALWAYS_INLINE static inline void find_affine_rates(const TrSystem *system, RateSource source,
                                                     const TrQuad *y, double *rates)
{
#pragma GCC unroll 2
    for (guint quad = 0; quad < count_quads(system, source); quad++) {
        TrQuad even = QUADS(system->affine[0])[quad];
        TrQuad odd = {0};
#pragma GCC unroll 4
        for (guint j = 0; j < 4 * count_quads(system, source); j += 2) {
            if (j >= system->n)
                break;
            even += y[j / 4][j % 4] * QUADS(system->affine[1 + j])[quad];
            odd += y[j / 4][j % 4 + 1] * QUADS(system->affine[2 + j])[quad];
        }
        QUADS(rates)[quad] = y[quad] * (even + odd);
    }
}

G_ALWAYS_INLINE static inline void compute_stage(TrSystem *system, RateSource source, TrTrial *trial,
                                                 guint stage)
{
    TrQuad few[2];
    TrQuad many[TR_MAX_SPECIES / 4];
    TrQuad *y = source == BY_TAPE ? many : few;
#pragma GCC unroll 2
    for (guint quad = 0; quad < count_quads(system, source); quad++) {
        y[quad] = QUADS(trial->from->y)[quad];
        add_stages(&y[quad], trial, quad, dop853_weights[stage], stage);
    }
    if (source == BY_TAPE)
        tr_system_rates(system, trial->from->time + dop853_nodes[stage] * trial->h, (double *)y,
                        trial->stages[stage]);
    else
        find_affine_rates(system, source, y, trial->stages[stage]);
}

G_ALWAYS_INLINE static inline void attempt_by(TrSystem *system, RateSource source, TrTrial *trial)
{
    for (guint quad = 0; quad < count_quads(system, source); quad++)
        QUADS(trial->stages[0])[quad] = QUADS(trial->rates)[quad];
#pragma GCC unroll 16
    for (guint stage = 1; stage < DOP853_STAGES; stage++)
        compute_stage(system, source, trial, stage);
    for (guint quad = 0; quad < count_quads(system, source); quad++) {
        TrQuad sums[3] = {{0}};
        add_stages(&sums[0], trial, quad, dop853_weights[DOP853_STAGES], DOP853_STAGES);
        add_stages(&sums[1], trial, quad, dop853_fifth_order_error, DOP853_STAGES);
        add_stages(&sums[2], trial, quad, dop853_third_order_error, DOP853_STAGES);
        QUADS(trial->y)[quad] = QUADS(trial->from->y)[quad] + sums[0];
        QUADS(trial->error)[quad] = sums[1];
        QUADS(trial->coarse_error)[quad] = sums[2];
    }
}

G_ALWAYS_INLINE static inline void interpolate_by(TrSystem *system, RateSource source, TrTrial *trial,
                                                  TrPiece *piece)
{
    if (source == BY_TAPE)
        tr_system_rates(system, trial->end, trial->y, trial->final_rates);
    else
        find_affine_rates(system, source, QUADS(trial->y), trial->final_rates);
    for (guint quad = 0; quad < count_quads(system, source); quad++)
        QUADS(trial->stages[DOP853_STAGES])[quad] = QUADS(trial->final_rates)[quad];
#pragma GCC unroll 4
    for (guint stage = DOP853_STAGES + 1; stage < TR_MAX_STAGES; stage++)
        compute_stage(system, source, trial, stage);
    for (guint quad = 0; quad < count_quads(system, source); quad++) {
        TrQuad change = QUADS(trial->y)[quad] - QUADS(trial->from->y)[quad];
        QUADS(piece->coefficients[0])[quad] = change;
        QUADS(piece->coefficients[1])[quad] = trial->h * QUADS(trial->rates)[quad] - change;
        QUADS(piece->coefficients[2])
        [quad] = 2 * change - trial->h * (QUADS(trial->rates)[quad] + QUADS(trial->final_rates)[quad]);
#pragma GCC unroll 4
        for (guint k = 0; k < 4; k++) {
            TrQuad sum = {0};
            add_stages(&sum, trial, quad, dop853_interpolant[k], TR_MAX_STAGES);
            QUADS(piece->coefficients[3 + k])[quad] = sum;
        }
    }
}

static gboolean are_finite(const double *values, guint count)
{
    double sum = 0;
    for (guint i = 0; i < count; i++)
        sum += values[i];
    return isfinite(sum);
}

/* An affine step that overflows is done again by the tape, which notes the species to blame. */
TR_VECTORISED static void attempt(TrSystem *system, TrTrial *trial)
{
    if (system->is_affine && system->n <= 4)
        attempt_by(system, AFFINE_IN_ONE_QUAD, trial);
    else if (system->is_affine)
        attempt_by(system, AFFINE_IN_TWO_QUADS, trial);
    if (!system->is_affine || !are_finite(trial->y, system->n))
        attempt_by(system, BY_TAPE, trial);
}

TR_VECTORISED static void interpolate(TrSystem *system, TrTrial *trial, TrPiece *piece)
{
    if (system->is_affine && system->n <= 4)
        interpolate_by(system, AFFINE_IN_ONE_QUAD, trial, piece);
    else if (system->is_affine)
        interpolate_by(system, AFFINE_IN_TWO_QUADS, trial, piece);
    if (!system->is_affine || !are_finite(piece->coefficients[3], system->n))
        interpolate_by(system, BY_TAPE, trial, piece);
}

const TrStepper tr_stepper_dop853 = {3, 7, attempt, interpolate};
