/* After any edits, undoing them all gives the first document, and saving and opening gives the last. */
#include "app/state/document.h"
#include "io/scenario/examples.h"
#include "io/scenario/reader.h"
#include "io/scenario/writer.h"
#include "model/edit/draft.h"
#include "model/edit/perturbations.h"
#include "model/edit/removal.h"
#include "model/edit/revision.h"
#include "model/pins.h"
#include "model/series.h"
#include "model/slider.h"
#include "support.h"

enum {
    N_SEEDS = 150,
    N_EDITS = 30,
    N_KINDS = 14,
};

#define BELOW(count) ((guint)g_rand_int_range(random, 0, (int)(count)))
#define PICK(list) (list)[BELOW(G_N_ELEMENTS(list))]

static const char *const words[] = {"x",     "β",          "exp",  "K_1", "população", "2 t",
                                    "u v -", "<b>&\"\\\n", "=1+1", "0,5", ""};
static const double numbers[] = {0, 1e-8, 1e20, 0.1, -3, 1 / 3.0, 12345.678, 5e-324};

/* FALSE if the edit is refused. */
static gboolean edit(TrScenario *scenario, GRand *random)
{
    guint index = BELOW(tr_declaration_count(scenario) - 1);
    guint quantity = BELOW(tr_scenario_n_quantities(scenario));
    TrEditedDeclaration declaration = tr_declaration_edit(scenario, index);
    switch (BELOW(N_KINDS)) {
    case 0:
        return tr_revision_add(scenario, (TrRole)BELOW(TR_ROLE_INVARIANT), NULL) > 0;
    case 1:
        return tr_revision_rename(scenario, index, PICK(words), NULL);
    case 2:
        return tr_removal_apply(scenario, index, NULL);
    case 3:
        return declaration.option && tr_revision_set_option(scenario, index, !*declaration.option, NULL);
    case 4:
        tr_draft_type(scenario, declaration.formula ? index : 0, PICK(words));
        break;
    case 5:
        tr_scenario_set_string(BELOW(2) ? declaration.label : &scenario->notes, PICK(words));
        break;
    case 6:
        tr_perturbations_add(scenario, quantity,
                             g_rand_double_range(random, scenario->time.start, scenario->time.end));
        break;
    case 7:
        if (scenario->perturbations->len > 0 && BELOW(2))
            tr_perturbations_duplicate(scenario, 0);
        else if (scenario->perturbations->len > 0)
            g_array_remove_index(scenario->perturbations, 0);
        break;
    case 8:
        if (scenario->view.pins->len < TR_MAX_PINS)
            tr_pins_add(scenario, scenario->solver.method, NULL);
        break;
    case 9:
        if (scenario->species->len > 1)
            tr_series_set_orbit_start(scenario, tr_series_add_orbit(scenario), 0, fabs(PICK(numbers)));
        break;
    case 10:
        tr_scenario_set_string(&scenario->view.sweep_x, tr_scenario_quantity(scenario, quantity)->name);
        break;
    case 11:
        return tr_quantity_set_ends(tr_scenario_edit_quantity(scenario, quantity), PICK(numbers),
                                    PICK(numbers), NULL);
    default:
        tr_quantity_set_value(tr_scenario_edit_quantity(scenario, quantity), PICK(numbers));
    }
    return TRUE;
}

static void assert_written_as(const TrScenario *scenario, GBytes *expected)
{
    g_autoptr(GBytes) written = tr_scenario_write(scenario);
    g_autofree char *text = g_strndup(g_bytes_get_data(written, NULL), g_bytes_get_size(written));
    g_autofree char *wanted = g_strndup(g_bytes_get_data(expected, NULL), g_bytes_get_size(expected));
    g_assert_cmpstr(text, ==, wanted);
}

static void check_history(const char *example, GRand *random)
{
    g_autoptr(TrScenario) original = tr_example_load(example);
    g_autoptr(TrDocument) document = tr_document_new(original);
    g_autoptr(GBytes) first = tr_scenario_write(tr_document_get_scenario(document));
    for (int i = 0; i < N_EDITS; i++) {
        g_autoptr(TrScenario) edited = tr_document_edit(document);
        tr_document_set_dragging(document, BELOW(4) == 0);
        if (edit(edited, random))
            tr_document_commit(document, edited, NULL);
    }
    tr_document_set_dragging(document, FALSE);
    const TrScenario *scenario = tr_document_get_scenario(document);
    g_autoptr(GBytes) last = tr_scenario_write(scenario);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(TrScenario) opened = tr_scenario_read(last, warnings, &error);
    g_assert_no_error(error);
    g_assert_false(g_bytes_equal(first, last));
    assert_written_as(opened, last);
    for (guint i = 0; i < tr_scenario_n_quantities(scenario); i++)
        g_assert_cmpfloat(tr_scenario_quantity(opened, i)->value, ==,
                          tr_scenario_quantity(scenario, i)->value);

    while (tr_document_can_undo(document))
        tr_document_undo(document);
    assert_written_as(tr_document_get_scenario(document), first);
    g_assert_false(tr_document_is_modified(document));
    while (tr_document_can_redo(document))
        tr_document_redo(document);
    assert_written_as(tr_document_get_scenario(document), last);
}

static void test_any_edits(void)
{
    g_autoptr(GArray) examples = tr_example_list();
    for (guint seed = 0; seed < N_SEEDS; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        check_history(g_array_index(examples, TrExample, seed % examples->len).id, random);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/history/any-edits", test_any_edits);
    return g_test_run();
}
