/* A model's growth as a constant plus the free parameters times their coefficients, where it has that form.
 * Growth is per head for a species that is a factor of its own rate, as in TrModel. */
#pragma once

#include "model/compiled/problem.h"

typedef struct {
    const TrModel *model;
    guint count;
    guint parameters[TR_MAX_FREE]; /* the free ones that some rate uses, as quantities */
    guint64 users[TR_MAX_FREE];    /* the species whose rates use each, one bit each */
    TrTape *tape;
} TrLinearForm;

/* Fails, naming them, if two free parameters multiply each other or one is inside a function. */
gboolean tr_linear_form_init(TrLinearForm *form, const TrScenario *scenario, const TrModel *model,
                             GError **error);
void tr_linear_form_clear(TrLinearForm *form);

/* For one species: fills in each free parameter's coefficient, and returns the constant. The held parameters
 * have their values in `in_force`. */
double tr_linear_form_evaluate(const TrLinearForm *form, const TrProblem *in_force, double time,
                               const double *state, guint species, double *coefficients);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrLinearForm, tr_linear_form_clear)
