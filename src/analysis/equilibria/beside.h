#pragma once

#include "analysis/equilibria/equilibrium.h"

/* Where the Jacobian cannot tell, because it is singular, infinite or that of a centre, this takes the kind
 * from the flow beside the equilibrium. If that cannot tell either, the kind stays. */
void tr_equilibrium_class_by_flow(TrEquilibrium *equilibrium, TrDynamics *dynamics);
