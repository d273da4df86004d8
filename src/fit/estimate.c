#include "fit/estimate.h"

#include "model/counts.h"
#include "model/slider.h"

#include <math.h>

TrEstimate *tr_estimate_new(const TrScenario *scenario)
{
    TrEstimate *estimate = g_new(TrEstimate, 1);
    *estimate = (TrEstimate){tr_scenario_copy(scenario), g_array_new(FALSE, FALSE, sizeof(TrEstimated)), NAN,
                             g_ptr_array_new_with_free_func(g_free)};
    char *note = tr_counts_cover(estimate->scenario);
    if (note)
        g_ptr_array_add(estimate->warnings, note);
    return estimate;
}

void tr_estimate_free(TrEstimate *estimate)
{
    tr_scenario_unref(estimate->scenario);
    g_array_unref(estimate->values);
    g_ptr_array_unref(estimate->warnings);
    g_free(estimate);
}

void tr_estimate_add(TrEstimate *estimate, guint index, double value, double error)
{
    TrQuantity *quantity = tr_scenario_edit_quantity(estimate->scenario, index);
    tr_quantity_set_value(quantity, value);
    g_array_append_vals(estimate->values, &(TrEstimated){quantity->id, value, error}, 1);
}

const TrEstimated *tr_estimate_find(const TrEstimate *estimate, guint id)
{
    for (guint i = 0; i < estimate->values->len; i++)
        if (g_array_index(estimate->values, TrEstimated, i).id == id)
            return &g_array_index(estimate->values, TrEstimated, i);
    return NULL;
}

void tr_estimate_apply(const TrEstimate *estimate, TrScenario *scenario)
{
    for (guint i = 0; i < tr_scenario_n_quantities(scenario); i++) {
        TrQuantity *quantity = tr_scenario_edit_quantity(scenario, i);
        const TrEstimated *found = tr_estimate_find(estimate, quantity->id);
        /* Further digits would only fill the entry. */
        int digits = found && found->error > 1e-3 * fabs(found->value) ? 6 : 7;
        if (found)
            tr_quantity_set_value(quantity, tr_number_snap(found->value, digits));
    }
    g_free(tr_counts_cover(scenario));
}
