#include "model/method.h"

#include "base/number.h"

#include <glib/gi18n.h>

const TrMethod tr_methods[] = {
    {"auto", N_("Automatic"), N_("the automatic method"), .is_accurate = TRUE},
    {"euler", N_("Euler"), N_("Euler at %s"), .tableau = {1, {0}, {1}, 1}},
    {"heun", N_("Heun"), N_("Heun at %s"), .tableau = {2, {0, 1}, {1, 1}, 2}},
    {"rk4", N_("Runge–Kutta 4"), N_("Runge–Kutta 4 at %s"),
     .tableau = {4, {0, 0.5, 0.5, 1}, {1, 2, 2, 1}, 6}},
    {0},
};

GStrv tr_method_list_ids(void)
{
    g_autoptr(GStrvBuilder) ids = g_strv_builder_new();
    for (const TrMethod *method = tr_methods; method->id; method++)
        g_strv_builder_add(ids, method->id);
    return g_strv_builder_end(ids);
}

char *tr_method_describe(const TrMethod *method, double step)
{
    GString *text = g_string_new(_(method->title_with_step));
    g_string_replace(text, "%s", tr_number_exact(step).text, 1);
    return g_string_free(text, FALSE);
}
