/* A Python script that solves and plots a run again, with SciPy and Matplotlib. It is written for that run,
 * and so stays short: it has logarithms, thresholds or perturbations only if the run needs them. */

#include "formats/families.h"
#include "formats/script/python.h"
#include "model/edit/perturbations.h"
#include "model/schedule.h"
#include "model/series.h"

#include <glib/gi18n.h>

#define NUMBER(value) tr_number_for_file(value).text
#define TINY 1e-200 /* a population below this may go on to underflow */

typedef struct {
    TrPython python;
    const TrRun *run;
    gboolean has_pulses;
    gboolean has_windows;
} Script;

static TrRange values_of(const TrRun *run, guint species)
{
    return tr_trajectory_range(&run->trajectory, species, tr_run_span(run), FALSE);
}

static gboolean needs_logarithm(const TrRun *run, guint species)
{
    const TrSolverSettings *solver = &run->scenario->solver;
    return !tr_method_takes_step(solver->method) && !(solver->extinction_threshold > 0) &&
           run->model->self_factor[species] && values_of(run, species).min < TINY &&
           values_of(run, species).max > 0;
}

static gboolean is_population(const TrRun *run, guint species)
{
    return !tr_scenario_quantity(run->scenario, species)->is_signed;
}

static gboolean is_driven_to_zero(const TrRun *run, guint species)
{
    gboolean found = FALSE;
    for (guint i = 0; i < run->outcome.n_warnings; i++)
        found |= run->outcome.warnings[i].species == species &&
                 run->outcome.warnings[i].kind == TR_INCIDENT_DRIVEN_TO_ZERO;
    return found;
}

static gboolean has_threshold(const TrRun *run, guint species)
{
    return is_population(run, species) && run->scenario->solver.extinction_threshold > 0;
}

typedef gboolean (*SpeciesTest)(const TrRun *run, guint species);

static gboolean any(const TrRun *run, SpeciesTest test)
{
    gboolean found = FALSE;
    for (guint i = 0; i < run->model->n_species; i++)
        found |= test(run, i);
    return found;
}

static void add_mask(Script *script, const char *name, SpeciesTest test, const char *comment)
{
    if (!any(script->run, test))
        return;
    tr_python_add_comment(&script->python, "", comment);
    tr_python_add(&script->python, "%s = np.array([", name);
    for (guint i = 0; i < script->run->model->n_species; i++)
        tr_python_add(&script->python, "%s%s", i > 0 ? ", " : "", test(script->run, i) ? "True" : "False");
    tr_python_add(&script->python, "])\n");
}

static void add_values(TrPython *python, const char *name, guint first, guint end)
{
    tr_python_add(python, "%s = {\n", name);
    for (guint i = first; i < end; i++) {
        const TrQuantity *quantity = tr_scenario_quantity(python->scenario, i);
        tr_python_add(python, "    \"%s\": %s,%s", tr_python_name(python, i), NUMBER(quantity->value),
                      quantity->label ? "" : "\n");
        if (quantity->label)
            tr_python_add_comment(python, "  ", quantity->label);
    }
    tr_python_add(python, "}\n");
}

static void add_perturbation(TrPython *python, const TrPerturbation *perturbation, guint count)
{
    static const char *const changes[] = {
        [TR_ACTION_SET] = "", [TR_ACTION_ADD] = "x + ", [TR_ACTION_MULTIPLY] = "x * "};
    const TrTimeSpan *span = &python->scenario->time;
    double first = tr_perturbation_time(perturbation,
                                        tr_perturbation_repeats(perturbation, span->start, span->end).first);
    tr_python_add(python, "    (\"%s\", lambda x: %s%s, ",
                  tr_python_name(python, tr_perturbations_target(python->scenario, perturbation)),
                  changes[perturbation->action], NUMBER(perturbation->value));
    if (count > 1)
        tr_python_add(python, "%s + %s * np.arange(%u)", NUMBER(first), NUMBER(perturbation->every), count);
    else
        tr_python_add(python, "np.array([%s])", NUMBER(first));
    if (!tr_perturbations_is_pulse(python->scenario, perturbation))
        tr_python_add(python, ", %s",
                      isnan(perturbation->duration) ? "np.inf" : NUMBER(perturbation->duration));
    tr_python_add(python, "),%s", perturbation->label ? "" : "\n");
    if (perturbation->label)
        tr_python_add_comment(python, "  ", perturbation->label);
}

/* Adds the list of pulses or of windows. Returns FALSE if there are none. */
static gboolean add_perturbations(TrPython *python, gboolean pulses)
{
    gboolean found = FALSE;
    for (guint i = 0; i < python->scenario->perturbations->len; i++) {
        const TrPerturbation *perturbation = tr_perturbations_get(python->scenario, i);
        guint count = (guint)tr_perturbation_count(
            perturbation, (TrRange){python->scenario->time.start, python->scenario->time.end});
        if (count == 0 || tr_perturbations_is_pulse(python->scenario, perturbation) != pulses)
            continue;
        if (!found) {
            tr_python_add_comment(python, "",
                                  pulses ? _("Species, change, times")
                                         : _("Parameter, change, starting times, duration"));
            tr_python_add(python, "%s = [\n", pulses ? "PULSES" : "WINDOWS");
        }
        found = TRUE;
        add_perturbation(python, perturbation, count);
    }
    tr_python_add(python, "%s", found ? "]\n" : "");
    return found;
}

static void add_scenario(Script *script)
{
    TrPython *python = &script->python;
    const TrRun *run = script->run;
    const TrScenario *scenario = run->scenario;
    gboolean stopped = run->outcome.stop.kind != TR_INCIDENT_NONE;
    double start = scenario->time.start;
    tr_python_add_comment(python, "", _("Written by Trophic. It needs Python 3 with SciPy and Matplotlib."));
    tr_python_add(python, "import matplotlib.pyplot as plt\nimport numpy as np\n%s\n",
                  !tr_method_takes_step(scenario->solver.method) ? "from scipy.integrate import solve_ivp\n"
                                                                 : "");
    if (stopped)
        tr_python_add_comment(python, "", _("The run stops early, so this one ends just before that."));
    tr_python_add(python, "START, END = %s, %s\n", NUMBER(start),
                  NUMBER(stopped ? start + tr_number_snap(0.98 * (tr_run_reached(run) - start), 3)
                                 : scenario->time.end));
    add_values(python, "INITIAL", 0, scenario->species->len);
    add_values(python, "PARAMETERS", scenario->species->len, tr_scenario_n_quantities(scenario));
    script->has_pulses = add_perturbations(python, TRUE);
    script->has_windows = add_perturbations(python, FALSE);
    if (script->has_pulses || any(run, has_threshold))
        add_mask(script, "POPULATION", is_population,
                 _("These are populations, which a change cannot take below zero."));
    add_mask(script, "HELD", is_driven_to_zero, _("These stay at zero while their rate is negative."));
    add_mask(script, "LOG", needs_logarithm,
             _("These may become too small for a float, so the state holds their logarithms."));
    if (any(run, has_threshold))
        tr_python_add(python, "THRESHOLD = %s\n", NUMBER(scenario->solver.extinction_threshold));
}

/* Writes a fraction of the step: "h", "h / 2" or "0.75 * h". */
static char *write_part_of_step(double share)
{
    double divisor = round(1 / share);
    return share == 1             ? g_strdup("h")
           : 1 / divisor == share ? g_strdup_printf("h / %s", NUMBER(divisor))
                                  : g_strdup_printf("%s * h", NUMBER(share));
}

/* The lines from the second stage to the new state. */
static char *write_stages(const TrTableau *tableau)
{
    GString *lines = g_string_new(NULL);
    g_autoptr(GString) sum = g_string_new(NULL);
    g_autofree char *factor = write_part_of_step(1 / tableau->divisor);
    for (guint stage = 1; stage < tableau->stages; stage++) {
        g_autofree char *reach = write_part_of_step(tableau->nodes[stage]);
        g_string_append_printf(lines, "        k%u = rates(t + %s, y + %s * k%u, **values)\n", stage + 1,
                               reach, reach, stage);
    }
    for (guint stage = 0; stage < tableau->stages; stage++) {
        if (tableau->weights[stage] == 0)
            continue;
        g_string_append(sum, sum->len > 0 ? " + " : "");
        if (tableau->weights[stage] != 1)
            g_string_append_printf(sum, "%s * ", NUMBER(tableau->weights[stage]));
        g_string_append_printf(sum, "k%u", stage + 1);
    }
    g_string_append_printf(
        lines, tableau->stages > 1 ? "        new = y + %s * (%s)\n" : "        new = y + %s * %s\n", factor,
        sum->str);
    return g_string_free(lines, FALSE);
}

static void add_fixed_steps(Script *script)
{
    const TrSolverSettings *solver = &script->run->scenario->solver;
    g_autofree char *stages = write_stages(&solver->method->tableau);
    tr_python_add(
        &script->python,
        "    step = %s\n"
        "    grid = np.arange(np.ceil((start - START) / step + 1e-6), (end - START) / step - 1e-6)\n"
        "    times, states = np.r_[start, START + step * grid, end], [state]\n"
        "    for t, h in zip(times, np.diff(times)):\n"
        "        y = states[-1]\n"
        "        k1 = rates(t, y, **values)\n"
        "%s%s"
        "        states.append(new)\n"
        "    return times, np.array(states)\n",
        NUMBER(solver->step), stages,
        any(script->run, has_threshold)
            ? "        new[POPULATION & (new < THRESHOLD) & (y >= THRESHOLD)] = 0\n"
            : "");
}

/* A population that is a factor of its own rate keeps its relative accuracy, however small it gets. */
static void add_tolerances(Script *script)
{
    tr_python_add(&script->python, "    floors = [");
    for (guint i = 0; i < script->run->model->n_species; i++) {
        TrRange values = values_of(script->run, i);
        double size = fmax(fmax(values.max, -values.min), 1e-100);
        double smallest = needs_logarithm(script->run, i)      ? 1e-12
                          : script->run->model->self_factor[i] ? 1e-250
                                                               : 1e-13 * fmin(size, 1e3);
        tr_python_add(&script->python, "%s%s", i > 0 ? ", " : "", NUMBER(tr_number_snap(smallest, 1)));
    }
    tr_python_add(&script->python, "]\n");
}

static void add_adaptive_steps(Script *script)
{
    TrPython *python = &script->python;
    gboolean logs = any(script->run, needs_logarithm);
    gboolean holds = any(script->run, is_driven_to_zero);
    gboolean falls = any(script->run, has_threshold);
    tr_python_add(python, "    def slope(t, y):\n%s%s",
                  logs ? "        y = sizes(np.where(LOG, np.maximum(y, -230), y))\n" : "",
                  holds ? "        y = np.where(HELD, np.maximum(y, 0), y)\n" : "");
    tr_python_add(python, "        %s rates(t, y, **values)%s\n%s\n", holds ? "change =" : "return",
                  logs ? " / np.where(LOG, y, 1)" : "",
                  holds ? "        return np.where(HELD & (y == 0), np.maximum(change, 0), change)\n" : "");
    if (falls)
        tr_python_add(python, "    falls = [lambda t, y, i=i: y[i] - THRESHOLD if POPULATION[i] else 1 for i "
                              "in range(len(state))]\n"
                              "    for fall in falls:\n"
                              "        fall.terminal, fall.direction = True, -1\n");
    add_tolerances(script);
    tr_python_add(python,
                  "    run = solve_ivp(slope, (start, end), state, \"%s\", rtol=1e-12, atol=floors%s)\n"
                  "    assert run.success, run.message\n",
                  holds ? "RK45" : "LSODA", falls ? ", events=falls" : "");
    if (falls)
        tr_python_add(python,
                      "    if run.status == 1:\n"
                      "        state = np.where([len(found) for found in run.t_events], 0, run.y[:, -1])\n"
                      "        times, states = advance(run.t[-1], end, state, values)\n"
                      "        return np.r_[run.t, times], np.r_[run.y.T, states]\n");
    tr_python_add(python, "    return run.t, run.y.T\n");
}

static void add_pulses(Script *script, int digits)
{
    gboolean logs = any(script->run, needs_logarithm);
    TrPython *python = &script->python;
    tr_python_add(python,
                  "        for name, change, when in PULSES:\n"
                  "            if start in np.round(when, %d):\n"
                  "                i = list(INITIAL).index(name)\n"
                  "                old = %s\n"
                  "                new = change(old)\n",
                  digits, logs ? "sizes(state)[i]" : "state[i]");
    if (any(script->run, is_population))
        tr_python_add(python, "                if POPULATION[i] and %s:\n                    new = 0\n",
                      any(script->run, has_threshold) ? "(new < 0 or new < THRESHOLD <= old)" : "new < 0");
    if (logs)
        tr_python_add(python, "                if LOG[i] and change(0) == 0 < change(1):\n"
                              "                    state[i] += np.log(change(1))\n"
                              "                else:\n"
                              "                    state[i] = logarithm(new) if LOG[i] else new\n");
    else
        tr_python_add(python, "                state[i] = new\n");
}

static void add_stretches(Script *script)
{
    TrPython *python = &script->python;
    const TrTimeSpan *span = &script->run->scenario->time;
    int digits = 12 - (int)ceil(log10(fmax(fabs(span->start), fabs(span->end))));
    tr_python_add(python, "    moments = [[START, END]]%s\n%s",
                  script->has_pulses ? " + [when for _, _, when in PULSES]" : "",
                  script->has_windows
                      ? "    moments += [np.r_[when, when + duration] for _, _, when, duration in WINDOWS]\n"
                      : "");
    tr_python_add(python,
                  "    moments = np.unique(np.round(np.clip(np.concatenate(moments), START, END), %d))\n"
                  "    for start, end in zip(moments, [*moments[1:], moments[-1]]):\n",
                  digits);
    if (script->has_pulses)
        add_pulses(script, digits);
    tr_python_add(python, "        values = dict(PARAMETERS)\n");
    if (script->has_windows)
        tr_python_add(
            python,
            "        for name, change, when, duration in WINDOWS:\n"
            "            if any((np.round(when, %d) <= start) & (start < np.round(when + duration, %d))):\n"
            "                values[name] = change(values[name])\n",
            digits, digits);
    tr_python_add(python, "        times, states = advance(start, end, state.copy(), values) if end > start "
                          "else ([end], [state])\n"
                          "        state = states[-1].copy()\n");
}

static void add_solver(Script *script)
{
    TrPython *python = &script->python;
    gboolean logs = any(script->run, needs_logarithm);
    gboolean perturbed = script->has_pulses || script->has_windows;
    if (logs)
        tr_python_add(
            python,
            "\n\ndef logarithm(size):\n    return np.log(size) if size > 0 else -1e9\n"
            "\n\ndef sizes(state):\n    return np.where(LOG, np.exp(np.where(LOG, state, 0)), state)\n");
    tr_python_add(python, "\n\ndef advance(start, end, state, values):\n");
    (!tr_method_takes_step(script->run->scenario->solver.method) ? add_adaptive_steps
                                                                 : add_fixed_steps)(script);
    tr_python_add(python, "\n\ndef solve():\n");
    tr_python_add_comment(python, "    ", _("Returns a table: the time, then each series."));
    tr_python_add(python, "    state = np.array(%s, float)\n    rows = []\n",
                  logs ? "[logarithm(x) if log else x for x, log in zip(INITIAL.values(), LOG)]"
                       : "list(INITIAL.values())");
    if (perturbed)
        add_stretches(script);
    else
        tr_python_add(python, "    times, states = advance(START, END, state, PARAMETERS)\n");
    tr_python_add(python, "%s    rows += [[t, *y", perturbed ? "    " : "");
    if (script->run->model->n_plotted > 0)
        tr_python_add(python, ", *plotted(t, y, **%s)", perturbed ? "values" : "PARAMETERS");
    tr_python_add(python, "] for t, y in zip(times, %s)]\n    return np.array(rows)\n",
                  logs ? "sizes(states)" : "states");
}

static void add_call(TrPython *python, const char *function, const char *text)
{
    tr_python_add(python, "    plt.%s(", function);
    tr_python_add_label(python, text);
    tr_python_add(python, ")\n");
}

static void add_plot(TrPython *python)
{
    const TrScenario *scenario = python->scenario;
    g_autofree char *time = tr_scenario_name_time(scenario);
    TrSeriesList series;
    tr_series_list(scenario, &scenario->view, &series);
    tr_python_add(python, "\n\nif __name__ == \"__main__\":\n    table = solve()\n");
    for (guint i = 0; i < series.count; i++) {
        tr_python_add(python,
                      "    %splt.plot(table[:, 0], table[:, %u], label=", series.items[i].hidden ? "# " : "",
                      i + 1);
        tr_python_add_label(python, series.items[i].label);
        tr_python_add(python, ")\n");
    }
    if (scenario->title)
        add_call(python, "title", scenario->title);
    add_call(python, "xlabel", time);
    if (scenario->view.time_scale == TR_TIME_LOG)
        add_call(python, "yscale", "log");
    tr_python_add(python, "    plt.legend()\n    plt.show()\n");
}

static GBytes *write_script(const TrScene *scene, const TrWriteOptions *options, TrInterrupt interrupt,
                            GError **error)
{
    const TrRun *run = scene->results->run;
    Script script = {.run = run};
    tr_python_init(&script.python, run->scenario);
    add_scenario(&script);
    tr_python_add_function(&script.python, TRUE);
    if (run->model->n_plotted > 0)
        tr_python_add_function(&script.python, FALSE);
    add_solver(&script);
    add_plot(&script.python);
    GBytes *bytes = g_bytes_new(script.python.code->str, script.python.code->len);
    tr_python_clear(&script.python);
    return bytes;
}

const TrFormat tr_format_python = {
    .id = "python",
    .title = "Python",
    .suffixes = "py",
    .family = &tr_family_script,
    .features = TR_FEATURE_SCRIPT,
    .write = write_script,
};
