/* Chooses the stepper: the explicit one, unless stability rather than accuracy is what keeps its steps short.
 */
#pragma once

#include "solve/ode/stepper.h"

typedef struct {
    const TrStepper *stepper;
    guint steps_since_check;
    guint check_interval; /* the explicit steps between checks */
    gboolean on_trial;    /* the stiff stepper has yet to show that it pays */
} TrStiffness;

/* GSL aborts on a singular matrix unless told not to. Any thread may call this before it uses GSL. */
void tr_quiet_gsl(void);

void tr_stiffness_init(TrStiffness *stiffness);

/* The stepper for a step of about `h` from `state`. */
const TrStepper *tr_stiffness_choose(TrStiffness *stiffness, TrSystem *system, const TrState *state,
                                     double h);
