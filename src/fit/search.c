#include "fit/search.h"

#include "base/parallel.h"
#include "fit/objective.h"
#include "fit/slopes.h"

#include <gsl/gsl_randist.h>
#include <math.h>

#define SAME_SUM 0.005      /* the share by which two coarse results may differ and be one minimum */
#define NEGLIGIBLE_SUM 1e-8 /* a sum, for each point, below which a coarse solver tells no difference */
#define SPAN_GROWTH 1.6     /* of the fitted span from stage to stage */

enum {
    STARTS_IN_A_ROUND = 8, /* rounds go on until enough starts agree */
    MOST_STARTS = 8 * STARTS_IN_A_ROUND,
    ENOUGH_AGREEING = 4,
    MOST_POINTS = 400,
};

typedef struct {
    const TrProblem *problem;
    const TrUnknowns *unknowns;
    TrFitWatch watch;
    TrPoints points;
    TrGuess matched;    /* to the slopes */
    TrGuess best_guess; /* of the rounds before */
    guint first_of_round;

    GMutex lock; /* for the rest */
    TrGuess results[MOST_STARTS];
    double sums[MOST_STARTS];
    guint n_done;
    double least;
} Search;

/* The first four starts are the user's guess and the one matched to the slopes, each fitted without and with
 * stages. Later starts are scattered at random. */
static TrGuess choose_start(const Search *search, guint index)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, 1UL + index); /* GSL would replace a seed of 0 with its default. */
    const TrGuess *centres[] = {&search->unknowns->first, &search->matched, &search->best_guess};
    TrGuess guess = *centres[index < STARTS_IN_A_ROUND ? index % 2 : index % 3];
    double spread = index < 4 ? 0 : index < STARTS_IN_A_ROUND ? 0.7 : 0.5 + 0.5 * (index % 4);
    for (guint k = 0; k < search->unknowns->count; k++) {
        guint quantity = search->unknowns->quantities[k];
        gboolean is_observed = quantity < search->problem->n_species && search->points.sizes[quantity] > 0;
        guess.x[k] = is_observed && index > 0
                         ? search->matched.x[k] +
                               0.2 * spread * gsl_ran_ugaussian(random) * search->unknowns->is_log[k]
                         : guess.x[k] + spread * gsl_ran_ugaussian(random);
    }
    gsl_rng_free(random);
    return guess;
}

static void fit_by_stages(TrObjective *objective, TrGuess *guess)
{
    guint total = objective->count;
    objective->is_balanced = TRUE;
    for (guint count = MAX(objective->unknowns->count + 2, total / 12); count < total;
         count = (guint)(SPAN_GROWTH * count)) {
        objective->count = count;
        TrSquares squares = tr_objective_squares(objective);
        squares.tether = 0.02;
        squares.least_gain = 0.05;
        squares.most_steps = 12;
        tr_squares_minimise(&squares, guess);
    }
    objective->count = total;
    objective->is_balanced = FALSE;
}

static void record(Search *search, guint index, TrObjective *objective, const TrGuess *guess, double sum)
{
    g_mutex_lock(&search->lock);
    gboolean is_best = sum < (1 - SAME_SUM) * search->least;
    search->results[index] = *guess;
    search->sums[index] = sum;
    search->least = fmin(search->least, sum);
    guint n_done = ++search->n_done;
    g_mutex_unlock(&search->lock);

    /* It is not known how many rounds there will be, so the share counts on one more. */
    tr_unknowns_apply(search->unknowns, guess, objective->problem);
    if (search->watch.progress)
        search->watch.progress(search->watch.data,
                               (TrFitProgress){(double)n_done / (n_done + STARTS_IN_A_ROUND),
                                               is_best ? objective->problem : NULL, sum});
}

static void try_start(guint turn, gpointer data)
{
    Search *search = data;
    guint index = search->first_of_round + turn;
    TrGuess guess = choose_start(search, index);
    g_auto(TrObjective) objective = {&search->points, search->unknowns, .interrupt = search->watch.interrupt};
    tr_objective_init(&objective, search->problem, TRUE);
    if (index >= 2)
        fit_by_stages(&objective, &guess);
    TrSquares squares = tr_objective_squares(&objective);
    double sum = tr_squares_minimise(&squares, &guess);
    record(search, index, &objective, &guess, sum);
}

/* Keeps the best result so far in `best_guess`, and returns how many starts ended as well. */
static guint choose_best(Search *search)
{
    guint best = 0;
    guint agreeing = 0;
    for (guint i = 0; i < search->n_done; i++) {
        best = search->sums[i] < search->sums[best] ? i : best;
        agreeing +=
            search->sums[i] <= (1 + SAME_SUM) * search->least + NEGLIGIBLE_SUM * search->points.data->len;
    }
    search->best_guess = search->results[best];
    return agreeing;
}

TrGuess tr_search_run(const TrScenario *scenario, const TrProblem *problem, const TrUnknowns *unknowns,
                      TrFitWatch watch, guint *agreeing)
{
    Search search = {problem, unknowns, watch, .matched = unknowns->first, .least = INFINITY};
    g_mutex_init(&search.lock);
    tr_points_init(&search.points, scenario);
    tr_slopes_match(&search.points, unknowns, problem, &search.matched);
    tr_points_thin(&search.points, MOST_POINTS);
    do {
        search.first_of_round = search.n_done;
        tr_parallel_for(STARTS_IN_A_ROUND, try_start, &search);
        *agreeing = choose_best(&search);
    } while (*agreeing < ENOUGH_AGREEING && search.n_done < MOST_STARTS && !tr_interrupted(watch.interrupt));
    tr_points_clear(&search.points);
    g_mutex_clear(&search.lock);
    return search.best_guess;
}
