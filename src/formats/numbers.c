#include "formats/numbers.h"

#include "io/table/csv.h"
#include "model/schedule.h"
#include "solve/sampler.h"
#include "sweep/words.h"

#include <glib/gi18n.h>

static void add_heading(TrNumbers *numbers, const char *text)
{
    g_ptr_array_add(numbers->headings, g_strdup(text));
}

static void note_pulse(guint species, const TrPerturbation *pulse, gpointer found)
{
    *(gboolean *)found = TRUE;
}

/* INFINITY after the last. */
static double next_pulse(TrSchedule *schedule)
{
    gboolean found = FALSE;
    double time = 0;
    while (!found && isfinite(time = tr_schedule_next_time(schedule)))
        tr_schedule_advance(schedule, note_pulse, &found);
    return time;
}

static gboolean add_sample(TrNumbers *numbers, TrSampler *sampler, double time, gboolean before)
{
    double row[1 + TR_MAX_SERIES] = {time};
    if (!(before ? tr_sampler_read_before : tr_sampler_read)(sampler, time, row + 1))
        return FALSE;
    g_array_append_vals(numbers->values, row, numbers->headings->len);
    return TRUE;
}

static void list_series(TrNumbers *numbers, const TrScene *scene, guint n_samples, TrInterrupt interrupt)
{
    const TrScenario *scenario = scene->scenario;
    g_autoptr(TrSchedule) schedule = tr_schedule_new(scene->run->problem);
    g_auto(TrSampler) sampler = {0};
    TrSeriesList series;
    tr_series_list(scenario, &scenario->view, &series);
    g_ptr_array_add(numbers->headings, tr_scenario_name_time(scenario));
    for (guint i = 0; i < series.count; i++)
        add_heading(numbers, series.items[i].label);

    tr_sampler_init(&sampler, scene->run->problem);
    sampler.interrupt = interrupt;
    double pulse = next_pulse(schedule);
    for (guint index = 0, going = TRUE; going && index < n_samples;) {
        double time = tr_sampler_even_time(&scenario->time, index, n_samples);
        gboolean coincides = isfinite(pulse) && tr_same_instant(time, pulse, scenario->time.start);
        index += coincides || time < pulse;
        if (coincides || pulse < time) {
            going = add_sample(numbers, &sampler, pulse, TRUE) && add_sample(numbers, &sampler, pulse, FALSE);
            pulse = next_pulse(schedule);
        } else {
            going = add_sample(numbers, &sampler, time, FALSE);
        }
    }
}

static char *name_tally(TrTally tally, const char *label, gboolean of_many)
{
    switch (tally) {
    case TR_TALLY_INFECTED:
        return g_strdup_printf(_("%s (infected)"), label);
    case TR_TALLY_MEAN:
        return g_strdup_printf(_("%s (mean)"), label);
    case TR_TALLY_LOW:
        return g_strdup_printf(_("%s (10th percentile)"), label);
    case TR_TALLY_HIGH:
        return g_strdup_printf(_("%s (90th percentile)"), label);
    default:
        return of_many ? g_strdup_printf(_("%s (median)"), label) : g_strdup(label);
    }
}

static void list_census(TrNumbers *numbers, const TrCensus *census)
{
    g_autoptr(GArray) columns = tr_census_list_columns(census);
    g_ptr_array_add(numbers->headings, tr_scenario_name_time(census->scenario));
    for (guint i = 0; i < columns->len; i++) {
        TrCensusColumn column = g_array_index(columns, TrCensusColumn, i);
        const TrQuantity *species = tr_scenario_quantity(census->scenario, census->species[column.group]);
        g_ptr_array_add(numbers->headings,
                        name_tally(column.tally, tr_quantity_label(species), census->n_runs > 1));
    }
    for (guint row = 0; row < census->n_rows; row++) {
        g_array_append_vals(numbers->values, &(double){tr_census_time(census, row)}, 1);
        for (guint i = 0; i < columns->len; i++) {
            double count = tr_census_read(census, row, g_array_index(columns, TrCensusColumn, i));
            g_array_append_val(numbers->values, count);
        }
    }
}

static void list_links(TrNumbers *numbers, const TrWeb *web, const TrWebMoment *moment)
{
    add_heading(numbers, _("Link"));
    add_heading(numbers, _("Strength"));
    for (guint i = 0; i < web->links->len; i++) {
        const TrWebLink *link = tr_web_link(web, i);
        if (link->kind == TR_LINK_NONE)
            continue;
        g_ptr_array_add(numbers->names, tr_web_describe_link(web, link));
        g_array_append_vals(numbers->values, &(double){tr_web_strength(link, moment)}, 1);
    }
}

static void list_matrix(TrNumbers *numbers, const TrWeb *web, const TrWebMoment *moment)
{
    add_heading(numbers, _("Effect on"));
    for (guint i = 0; i < web->n; i++) {
        const char *label = tr_quantity_label(tr_scenario_quantity(web->run->scenario, i));
        add_heading(numbers, label);
        g_ptr_array_add(numbers->names, g_strdup(label));
        g_array_append_vals(numbers->values, web->per_head ? moment->slopes[i] : moment->jacobian[i], web->n);
    }
}

static void add_pair(TrNumbers *numbers, char *name, double first, double second)
{
    g_ptr_array_add(numbers->names, name);
    g_array_append_vals(numbers->values, (double[]){first, second}, 2);
}

static void list_branches(TrNumbers *numbers, const TrBranches *branches, guint species)
{
    for (guint i = 0; i < branches->bifurcations->len; i++) {
        const TrBifurcation *point = &g_array_index(branches->bifurcations, TrBifurcation, i);
        add_pair(numbers, g_strdup(tr_sweep_name_bifurcation(point->kind)), point->value,
                 point->state[species]);
    }
    for (guint b = 0; b < branches->branches->len; b++) {
        const TrBranch *branch = &g_array_index(branches->branches, TrBranch, b);
        for (guint k = 0; k < branch->stabilities->len; k++) {
            const double *point = tr_branch_point(branches, branch, k);
            add_pair(numbers, g_strdup(tr_sweep_name_stability(branch->stabilities->data[k])),
                     point[branches->n_species], point[species]);
        }
    }
}

static void list_sweep(TrNumbers *numbers, const TrSweep *sweep, guint species)
{
    const TrSweepPlan *plan = &sweep->plan;
    add_heading(numbers, _("Outcome"));
    for (guint axis = 0; axis < plan->n_axes; axis++)
        g_ptr_array_add(numbers->headings, tr_sweep_name_quantity(plan->scenario, plan->axes[axis].quantity));
    if (plan->n_axes == 1) {
        add_heading(numbers, tr_quantity_label(tr_scenario_quantity(plan->scenario, species)));
        list_branches(numbers, sweep->branches, species);
    }
    for (guint cell = 0; cell < tr_sweep_plan_count_cells(plan); cell++) {
        const GArray *extremes = sweep->extremes ? sweep->extremes[cell] : NULL;
        g_autofree char *name = tr_sweep_name_verdict(plan->scenario, sweep->verdicts[cell]);
        double value = tr_sweep_plan_value(plan, cell, 0);
        if (!extremes)
            add_pair(numbers, g_strdup(name), value,
                     plan->n_axes == 2 ? tr_sweep_plan_value(plan, cell, 1) : NAN);
        for (guint i = 0; extremes && i < extremes->len; i++)
            if (g_array_index(extremes, TrExtreme, i).species == species)
                add_pair(numbers, g_strdup(name), value, g_array_index(extremes, TrExtreme, i).value);
    }
}

TrNumbers *tr_numbers_new(const TrStill *still, guint n_samples, TrInterrupt interrupt)
{
    const TrScene *scene = &still->scene;
    g_autoptr(TrNumbers) numbers = g_new0(TrNumbers, 1);
    numbers->headings = g_ptr_array_new_with_free_func(g_free);
    numbers->values = g_array_new(FALSE, FALSE, sizeof(double));
    if (still->web) {
        g_autofree TrWebMoment *moment = tr_web_moment(still->web, scene->time);
        numbers->names = g_ptr_array_new_with_free_func(g_free);
        (scene->picture == TR_PICTURE_WEB ? list_links : list_matrix)(numbers, still->web, moment);
    } else if (scene->picture == TR_PICTURE_SWEEP) {
        numbers->names = g_ptr_array_new_with_free_func(g_free);
        list_sweep(numbers, scene->sweep, tr_sweep_choose_species(scene->scenario));
    } else if (scene->picture == TR_PICTURE_AGENTS) {
        list_census(numbers, scene->ensemble ? scene->ensemble : scene->census);
    } else {
        list_series(numbers, scene, n_samples, interrupt);
    }
    return tr_interrupted(interrupt) ? NULL : g_steal_pointer(&numbers);
}

void tr_numbers_free(TrNumbers *numbers)
{
    g_ptr_array_unref(numbers->headings);
    g_clear_pointer(&numbers->names, g_ptr_array_unref);
    g_array_unref(numbers->values);
    g_free(numbers);
}

guint tr_numbers_count_rows(const TrNumbers *numbers)
{
    return numbers->names ? numbers->names->len : numbers->values->len / numbers->headings->len;
}

const char *tr_numbers_get(const TrNumbers *numbers, guint row, guint column, double *value)
{
    guint named = numbers->names != NULL;
    if (column < named)
        return numbers->names->pdata[row];
    *value =
        g_array_index(numbers->values, double, (gsize)row *(numbers->headings->len - named) + column - named);
    return NULL;
}

/* Row -1 is the header. */
static void write_cell(const TrNumbers *numbers, GString *csv, int row, guint column, char decimal)
{
    double value = 0;
    const char *text =
        row < 0 ? numbers->headings->pdata[column] : tr_numbers_get(numbers, (guint)row, column, &value);
    gsize start = csv->len;
    if (text) {
        tr_csv_append_text(csv, text);
    } else {
        tr_csv_append_number(csv, value);
        g_strdelimit(csv->str + start, ".", decimal);
    }
}

GBytes *tr_numbers_write(const TrNumbers *numbers, char decimal, gboolean for_pasting)
{
    GString *csv = g_string_new(NULL);
    for (int row = -1; row < (int)tr_numbers_count_rows(numbers); row++) {
        for (guint column = 0; column < numbers->headings->len; column++) {
            write_cell(numbers, csv, row, column, decimal);
            if (column + 1 < numbers->headings->len)
                g_string_append_c(csv, for_pasting ? '\t' : decimal == ',' ? ';' : ',');
        }
        g_string_append(csv, for_pasting ? "\n" : "\r\n");
    }
    /* Without a byte-order mark, Excel takes a file to be in the system's old code page. */
    if (!for_pasting && !g_str_is_ascii(csv->str))
        g_string_prepend(csv, "\xef\xbb\xbf");
    return g_string_free_to_bytes(csv);
}
