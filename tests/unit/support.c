#include "support.h"

#include "io/reader.h"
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
    tr_sampler_init(&sampler, scenario, model);
    g_assert_true(tr_sampler_read(&sampler, time, values));
    return values[series];
}

void support_assert_error(GError **error, const char *words)
{
    if (!*error || !strstr((*error)->message, words))
        g_error("Expected “%s”, but got: %s", words, *error ? (*error)->message : "no error");
    g_clear_error(error);
}
