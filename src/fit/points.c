#include "fit/points.h"

#include "model/counts.h"
#include "solve/sampler.h"

#include <glib/gi18n.h>
#include <math.h>

static int compare_times(gconstpointer first, gconstpointer second)
{
    const TrDatum *a = first;
    const TrDatum *b = second;
    return (a->time > b->time) - (a->time < b->time);
}

void tr_points_init(TrPoints *points, const TrScenario *scenario)
{
    const TrCounts *counts = &scenario->observations;
    *points = (TrPoints){g_array_new(FALSE, FALSE, sizeof(TrDatum)), scenario->view.log_residuals};
    for (guint species = 0; species < scenario->species->len; species++) {
        guint place = tr_counts_find(counts, tr_scenario_quantity(scenario, species)->name);
        for (guint row = 0, n = place ? tr_counts_n_rows(counts) : 0; row < n; row++) {
            TrDatum datum = {tr_counts_row(counts, row)[0], tr_counts_row(counts, row)[place], species};
            points->n_left_out += points->is_log && datum.value <= 0;
            if (isnan(datum.value) || (points->is_log && datum.value <= 0))
                continue;
            g_array_append_val(points->data, datum);
            points->sizes[species] = fmax(points->sizes[species], fabs(datum.value));
        }
    }
    g_array_sort(points->data, compare_times);
}

void tr_points_clear(TrPoints *points)
{
    g_clear_pointer(&points->data, g_array_unref);
}

void tr_points_thin(TrPoints *points, guint most)
{
    guint totals[TR_MAX_SPECIES] = {0};
    guint seen[TR_MAX_SPECIES] = {0};
    guint n_species = 0;
    guint kept = 0;
    for (guint i = 0; i < points->data->len; i++)
        n_species += totals[tr_points_get(points, i)->species]++ == 0;
    for (guint i = 0; i < points->data->len; i++) {
        TrDatum datum = *tr_points_get(points, i);
        if (seen[datum.species]++ % (1 + totals[datum.species] * n_species / most) == 0)
            g_array_index(points->data, TrDatum, kept++) = datum;
    }
    g_array_set_size(points->data, kept);
}

double tr_points_residual(const TrPoints *points, guint index, double model)
{
    double observed = tr_points_get(points, index)->value;
    return points->is_log ? log(fmax(model, G_MINDOUBLE)) - log(observed) : model - observed;
}

guint tr_points_solve(const TrPoints *points, guint count, const TrProblem *problem, TrInterrupt interrupt,
                      double *residuals)
{
    g_auto(TrSampler) sampler = {0};
    double values[TR_MAX_SERIES];
    tr_sampler_init(&sampler, problem);
    sampler.interrupt = interrupt;
    for (guint i = 0; i < count; i++) {
        const TrDatum *datum = tr_points_get(points, i);
        if ((i == 0 || datum->time != datum[-1].time) && !tr_sampler_read(&sampler, datum->time, values))
            return i;
        residuals[i] = tr_points_residual(points, i, values[datum->species]);
    }
    return count;
}

TrMisfit tr_points_misfit(const TrPoints *points, const TrProblem *problem, TrInterrupt interrupt)
{
    TrMisfit misfit = {.total = points->data->len};
    g_autofree double *residuals = g_new0(double, misfit.total + 1);
    guint reached = tr_points_solve(points, misfit.total, problem, interrupt, residuals);
    for (guint i = 0; i < reached; i++) {
        if (tr_points_get(points, i)->time < problem->span.min)
            continue;
        misfit.sum += residuals[i] * residuals[i];
        misfit.covered++;
    }
    return misfit;
}

char *tr_points_explain_left_out(const TrPoints *points)
{
    if (points->n_left_out == 0)
        return NULL;
    return g_strdup_printf(
        ngettext(
            "%u count of 0 or less has no logarithm, and is left out. Linear residuals would use it.",
            "%u counts of 0 or less have no logarithm, and are left out. Linear residuals would use them.",
            points->n_left_out),
        points->n_left_out);
}
