#pragma once

#include "analysis/equilibria/equilibrium.h"

/* The sign of the first Lyapunov coefficient, where the eigenvalue `pair` is purely imaginary. It is -1 if
 * small swings die down, which makes a Hopf point supercritical; 1 if they grow; and 0 if it cannot be told
 * from zero. */
int tr_focus_sign(const TrEquilibrium *equilibrium, guint pair, TrDynamics *dynamics);
