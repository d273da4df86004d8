#include "fit/pairs.h"

#include "base/error.h"
#include "model/counts.h"
#include "solve/sampler.h"

#include <glib/gi18n.h>
#include <math.h>

#define SAME_GAP 1.01

typedef struct {
    double time;
    guint row;
} TimedRow;

static gboolean read_end(const TrCounts *counts, const TrScenario *scenario, guint row, TrSlopePair *pair,
                         int end)
{
    gboolean complete = TRUE;
    pair->times[end] = tr_counts_row(counts, row)[0];
    tr_counts_read_state(counts, scenario, row, pair->states[end]);
    for (guint i = 0; i < scenario->species->len; i++)
        complete &= !isnan(pair->states[end][i]);
    return complete;
}

static int compare_times(gconstpointer first, gconstpointer second)
{
    const TimedRow *a = first;
    const TimedRow *b = second;
    return (a->time > b->time) - (a->time < b->time);
}

/* The rows of observations that have every species, in order of time. */
static GArray *list_complete_rows(const TrScenario *scenario)
{
    GArray *timed_rows = g_array_new(FALSE, FALSE, sizeof(TimedRow));
    TrSlopePair pair;
    for (guint row = 0; row < tr_counts_n_rows(&scenario->observations); row++)
        if (read_end(&scenario->observations, scenario, row, &pair, 0))
            g_array_append_vals(timed_rows, &(TimedRow){pair.times[0], row}, 1);
    g_array_sort(timed_rows, compare_times);
    return timed_rows;
}

static double gap_after(const GArray *timed_rows, guint index)
{
    return g_array_index(timed_rows, TimedRow, index + 1).time -
           g_array_index(timed_rows, TimedRow, index).time;
}

static void read_observed(const TrScenario *scenario, const GArray *timed_rows, guint index,
                          TrSlopePair *pair)
{
    for (int end = 0; end < 2; end++)
        read_end(&scenario->observations, scenario,
                 g_array_index(timed_rows, TimedRow, index + (guint)end).row, pair, end);
}

static gboolean list_observed(const TrScenario *scenario, GArray *pairs, GError **error)
{
    g_autoptr(GArray) timed_rows = list_complete_rows(scenario);
    double smallest = INFINITY;
    for (guint i = 0; i + 1 < timed_rows->len; i++)
        smallest = gap_after(timed_rows, i) > 0 ? fmin(smallest, gap_after(timed_rows, i)) : smallest;
    for (guint i = 0; i + 1 < timed_rows->len; i++) {
        TrSlopePair pair;
        if (gap_after(timed_rows, i) == 0 || gap_after(timed_rows, i) > SAME_GAP * smallest)
            continue;
        read_observed(scenario, timed_rows, i, &pair);
        g_array_append_val(pairs, pair);
    }
    return pairs->len > 0 ||
           tr_fail(error, _("There are no pairs yet. Each needs a count of every species at two times."));
}

static gboolean list_own(const TrScenario *scenario, GArray *pairs, GError **error)
{
    guint rows = tr_counts_n_rows(&scenario->pairs);
    for (guint row = 0; row < rows; row += 2) {
        TrSlopePair pair;
        if (row + 1 == rows || !read_end(&scenario->pairs, scenario, row, &pair, 0) ||
            !read_end(&scenario->pairs, scenario, row + 1, &pair, 1))
            return tr_fail(error, _("Pair %u needs two rows, each with a count of every species."),
                           row / 2 + 1);
        if (pair.times[1] <= pair.times[0])
            return tr_fail(error, _("In pair %u the second time must come after the first."), row / 2 + 1);
        g_array_append_val(pairs, pair);
    }
    return TRUE;
}

GArray *tr_pairs_list(const TrScenario *scenario, GError **error)
{
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(TrSlopePair));
    return (scenario->pairs.cells ? list_own : list_observed)(scenario, pairs, error)
               ? g_steal_pointer(&pairs)
               : NULL;
}

gboolean tr_pairs_pick_observed(const TrScenario *scenario, double time, TrSlopePair *pair)
{
    g_autoptr(GArray) timed_rows = list_complete_rows(scenario);
    double least = INFINITY;
    for (guint i = 0; i + 1 < timed_rows->len; i++) {
        double distance = fabs(g_array_index(timed_rows, TimedRow, i).time - time);
        if (distance < least && gap_after(timed_rows, i) > 0) {
            least = distance;
            read_observed(scenario, timed_rows, i, pair);
        }
    }
    return isfinite(least);
}

gboolean tr_pairs_pick_solved(const TrRun *run, double time, double gap, TrSlopePair *pair)
{
    g_auto(TrSampler) sampler = {0};
    tr_sampler_init(&sampler, run->problem);
    for (int end = 0; end < 2; end++) {
        double values[TR_MAX_SERIES];
        pair->times[end] = tr_number_snap(time + end * gap, 14);
        if (time < sampler.origin || !tr_sampler_read(&sampler, pair->times[end], values))
            return FALSE;
        for (guint i = 0; i < run->model->n_species; i++)
            pair->states[end][i] = tr_number_snap(values[i], 10);
    }
    return TRUE;
}

void tr_pairs_add(TrScenario *scenario, const TrSlopePair *pair)
{
    for (int end = 0; end < 2; end++) {
        guint row = tr_counts_n_rows(&scenario->pairs);
        tr_counts_set(&scenario->pairs, row, NULL, pair->times[end]);
        for (guint i = 0; i < scenario->species->len; i++)
            tr_counts_set(&scenario->pairs, row, tr_scenario_quantity(scenario, i)->name,
                          pair->states[end][i]);
    }
}
