#include "io/table/import.h"

#include "base/error.h"
#include "formula/scope.h"
#include "io/table/heading.h"
#include "model/counts.h"

#include <glib/gi18n.h>

/* Tried from the strictest on, so that species named x and X each find their own column. */
typedef enum {
    EXACTLY,
    SIMPLIFIED,
    IN_ANY_NUMBER,
} Strictness;

static gboolean is_plural_of(const char *plural, const char *singular)
{
    const char *ending = plural + strlen(singular);
    return strlen(singular) > 2 && g_str_has_prefix(plural, singular) &&
           (g_str_equal(ending, "s") || g_str_equal(ending, "es"));
}

static gboolean agree(const char *heading, const char *name, Strictness strictness)
{
    if (strictness == EXACTLY)
        return tr_name_equal(heading, name);
    g_autofree char *a = tr_heading_simplify(heading);
    g_autofree char *b = tr_heading_simplify(name);
    return strictness == SIMPLIFIED ? *a && g_str_equal(a, b) : is_plural_of(a, b) || is_plural_of(b, a);
}

static gboolean suits(const TrTable *table, guint column, const TrQuantity *species, Strictness strictness)
{
    const char *heading = table->columns[column].name;
    const char *label = tr_quantity_label(species);
    /* An example's labels are translated, while published tables keep their English headings. */
    return table->columns[column].time != column &&
           (agree(heading, species->name, strictness) || agree(heading, label, strictness) ||
            (*heading && agree(_(heading), label, strictness)));
}

/* Returns -1 unless exactly one unused column suits the species, and it suits no other unmatched species. */
static int find_column(const TrTable *table, const TrScenario *scenario, const int *columns, guint species,
                       Strictness strictness)
{
    int found = -1;
    guint claims = 0;
    for (guint column = 0; column < table->n_columns; column++) {
        gboolean wanted = suits(table, column, tr_scenario_quantity(scenario, species), strictness);
        for (guint other = 0; wanted && other < scenario->species->len; other++)
            wanted = columns[other] != (int)column;
        for (guint other = 0; wanted && other < scenario->species->len; other++)
            claims +=
                columns[other] < 0 && suits(table, column, tr_scenario_quantity(scenario, other), strictness);
        found = wanted ? (int)column : found;
    }
    return claims == 1 ? found : -1;
}

guint tr_import_match(const TrTable *table, const TrScenario *scenario, int *columns)
{
    guint count = 0;
    for (Strictness strictness = EXACTLY; table->has_header && strictness <= IN_ANY_NUMBER; strictness++)
        for (guint i = 0; i < scenario->species->len; i++)
            if (columns[i] < 0)
                columns[i] = find_column(table, scenario, columns, i, strictness);
    for (guint i = 0; i < scenario->species->len; i++)
        count += columns[i] >= 0;
    return count;
}

gboolean tr_import_match_in_order(const TrTable *table, const TrScenario *scenario, int *columns)
{
    guint count = 0;
    for (guint column = 0; column < table->n_columns; column++)
        count += tr_table_has_values(table, column);
    if (count != scenario->species->len)
        return FALSE;
    for (guint column = table->n_columns; column-- > 0;)
        if (tr_table_has_values(table, column))
            columns[--count] = (int)column;
    return TRUE;
}

gboolean tr_import_apply(const TrTable *table, const int *columns, gboolean leave_out, TrScenario *scenario,
                         GError **error)
{
    const char *names[TR_MAX_SPECIES + 1] = {NULL};
    guint used[TR_MAX_SPECIES];
    guint count = 0;
    for (guint i = 0; i < scenario->species->len; i++) {
        if (columns[i] < 0)
            continue;
        names[count] = tr_scenario_quantity(scenario, i)->name;
        used[count++] = (guint)columns[i];
    }
    if (count == 0)
        return tr_fail(error, _("Choose a column for at least one species."));
    g_autoptr(GBytes) cells = tr_table_extract(table, used, count, leave_out, error);
    if (!cells)
        return FALSE;
    tr_counts_replace(&scenario->observations, names, cells);
    return scenario->observations.cells
               ? tr_counts_check(&scenario->observations, scenario, "observations", error)
               : tr_fail(error, _("No row has a number for its time."));
}
