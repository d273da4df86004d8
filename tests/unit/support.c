#include "support.h"

#include "io/scenario/reader.h"
#include "kinds/kinds.h"
#include "solve/sampler.h"

#include <locale.h>

void support_use_decimal_comma(gboolean comma)
{
    g_assert_nonnull(setlocale(LC_NUMERIC, comma ? "pt_BR.UTF-8" : "C"));
    g_assert_cmpstr(localeconv()->decimal_point, ==, comma ? "," : ".");
}

TrScenario *support_read(const char *json, GPtrArray *warnings, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new_take(g_strdelimit(g_strdup(json), "'", '"'), strlen(json));
    g_autoptr(GPtrArray) ignored = g_ptr_array_new_with_free_func(g_free);
    return tr_scenario_read(bytes, warnings ? warnings : ignored, error);
}

TrScenario *support_scenario(const char *members, ...)
{
    va_list arguments;
    va_start(arguments, members);
    g_autofree char *body = g_strdup_vprintf(members, arguments);
    va_end(arguments);
    g_autofree char *json = g_strdup_printf("{'format': 'trophic-scenario', 'version': 1, %s}", body);
    g_autoptr(GError) error = NULL;
    TrScenario *scenario = support_read(json, NULL, &error);
    g_assert_no_error(error);
    return scenario;
}

TrRun *support_run(const TrScenario *scenario)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TrModel) model = tr_model_new(scenario, &error);
    g_assert_no_error(error);
    return tr_run_solve(scenario, model);
}

double support_value(const TrScenario *scenario, guint series, double time)
{
    g_autoptr(TrModel) model = tr_model_new(scenario, NULL);
    g_auto(TrSampler) sampler = {0};
    double values[TR_MAX_SERIES];
    g_autoptr(TrProblem) problem = tr_problem_new(scenario, model);
    tr_sampler_init(&sampler, problem);
    g_assert_true(tr_sampler_read(&sampler, time, values));
    return values[series];
}

void support_assert_error(GError **error, const char *words)
{
    if (!*error || !strstr((*error)->message, words))
        g_error("Expected “%s”, but got: %s", words, *error ? (*error)->message : "no error");
    g_clear_error(error);
}

TrScenario *support_system(const char *species, const char *more)
{
    g_auto(GStrv) lines = g_strsplit(species, ";", -1);
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; lines[i]; i++) {
        g_auto(GStrv) parts = g_strsplit_set(g_strstrip(lines[i]), "=:#", -1);
        gboolean is_signed = g_str_has_prefix(parts[0], "±");
        g_string_append_printf(
            list, "%s{'name': '%s', 'initial': %s, 'rate': '%s', 'label': '%s', 'signed': %s}",
            i > 0 ? ", " : "", g_strstrip(parts[0]) + (is_signed ? strlen("±") : 0), parts[1], parts[2],
            parts[3] ? g_strstrip(parts[3]) : "", is_signed ? "true" : "false");
    }
    return support_scenario("'species': [%s], %s", list->str, more ? more : "'time': {'end': 15}");
}

TrAnalysis *support_analyse(const char *species, const char *more)
{
    g_autoptr(TrScenario) scenario = support_system(species, more);
    g_autoptr(TrRun) run = support_run(scenario);
    g_test_message("%s", species);
    return tr_analysis_new(run);
}
