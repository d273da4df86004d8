/* A local minimum of a sum of squares, by GSL's Levenberg-Marquardt method. */
#pragma once

#include "fit/unknowns.h"

typedef struct {
    guint n_unknowns;
    guint n_residuals;
    /* Every residual must be finite. */
    void (*evaluate)(gpointer data, const TrGuess *guess, double *residuals);
    gpointer data;
    TrInterrupt interrupt;

    double step;         /* of the differences that give the Jacobian */
    gboolean is_central; /* they are taken to both sides */
    double
        tether; /* the weight of a move from the first guess; it keeps in place what nothing else decides */
    double least_gain; /* two steps that each gain a smaller share of the sum are the last */
    guint most_steps;
} TrSquares;

/* Moves `guess` to the minimum, and returns the sum without the tether's part. */
double tr_squares_minimise(const TrSquares *squares, TrGuess *guess);

double tr_squares_sum(const TrSquares *squares, const TrGuess *guess);

/* Fills `n_residuals` rows of `n_unknowns`, by differences to both sides. */
void tr_squares_jacobian(const TrSquares *squares, const TrGuess *guess, double *jacobian);
