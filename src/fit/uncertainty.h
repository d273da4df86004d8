/* How well the data pin down each unknown at a least-squares solution. */
#pragma once

#include <glib.h>

/* From the `rows` by `columns` Jacobian, fills in each unknown's standard error for residuals
 * of variance 1. It is infinite for one that has no effect, or whose effect others can undo to within the
 * share `noise`. */
void tr_uncertainty_measure(const double *jacobian, guint rows, guint columns, double noise, double *errors);
