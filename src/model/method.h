/* The methods that solve differential equations, as a table. */

#pragma once

#include <glib.h>

enum {
    TR_MAX_TABLEAU_STAGES = 4,
};

/* An explicit Runge-Kutta step in which each stage starts from the one before it alone:
 *
 *     k[i] = rates(t + nodes[i] h, y + nodes[i] h k[i - 1])
 *     new y = y + h / divisor * sum(weights[i] * k[i])
 */
typedef struct {
    guint stages;
    double nodes[TR_MAX_TABLEAU_STAGES];
    double weights[TR_MAX_TABLEAU_STAGES];
    double divisor;
} TrTableau;

/* The titles are marked for translation. */
typedef struct {
    const char *id; /* as files and the command line spell it */
    const char *title;
    const char *title_with_step; /* has a %s for the step, if the method takes one */
    gboolean is_accurate;        /* it controls its error, so that its run is the model's own behaviour */
    TrTableau tableau;           /* without stages for a method that chooses its own steps */
} TrMethod;

/* In the order of a menu, ending in one without an id. */
extern const TrMethod tr_methods[];

/* The default, and what is used wherever the truth about a model is wanted. */
#define TR_ACCURATE_METHOD (&tr_methods[0])

/* The methods' ids, in the order of the table. Free them with g_strfreev(). */
GStrv tr_method_list_ids(void);

static inline gboolean tr_method_takes_step(const TrMethod *method)
{
    return method->tableau.stages > 0;
}

/* For the middle of a sentence: "Euler at 0.1", or "the automatic method". */
char *tr_method_describe(const TrMethod *method, double step);
