#include "model/edit/draft.h"

#include "formula/rewrite.h"
#include "model/compiled/equations.h"

#include <glib/gi18n.h>

static void swap(TrEditedDeclaration declaration)
{
    char *formula = *declaration.formula;
    *declaration.formula = *declaration.draft;
    *declaration.draft = formula;
}

/* Only a definition that parses can still fail, by closing a circle. */
static gboolean try_draft(TrScenario *scenario, const TrScope *scope, guint index, TrSpan *where,
                          GError **error)
{
    TrEditedDeclaration declaration = tr_declaration_edit(scenario, index);
    g_autoptr(TrFormula) formula = tr_formula_parse(*declaration.draft, scope, where, error);
    if (!formula || declaration.role != TR_ROLE_DEFINITION)
        return formula != NULL;
    g_autoptr(TrGraph) graph = tr_graph_new();
    swap(declaration);
    gboolean works = tr_equations_build(&(TrEquations){0}, scenario, graph, error);
    swap(declaration);
    return works;
}

void tr_draft_settle(TrScenario *scenario)
{
    g_autoptr(TrScope) scope = tr_declaration_scope(scenario, NULL);
    for (gboolean again = scope != NULL; again;) {
        again = FALSE;
        for (guint i = 0; i < tr_declaration_count(scenario); i++) {
            TrEditedDeclaration declaration = tr_declaration_edit(scenario, i);
            if (declaration.draft && *declaration.draft && try_draft(scenario, scope, i, NULL, NULL)) {
                swap(declaration);
                tr_scenario_set_string(declaration.draft, NULL);
                again = TRUE;
            }
        }
    }
}

void tr_draft_type(TrScenario *scenario, guint index, const char *text)
{
    TrEditedDeclaration declaration = tr_declaration_edit(scenario, index);
    if (declaration.role == TR_ROLE_INVARIANT && text[strspn(text, " ")] == '\0') {
        tr_scenario_set_string(declaration.formula, NULL);
        text = NULL;
    }
    tr_scenario_set_string(declaration.draft, g_strcmp0(text, *declaration.formula) == 0 ? NULL : text);
    tr_draft_settle(scenario);
}

gboolean tr_draft_fall_back(TrScenario *scenario, guint index, const char *formula)
{
    TrEditedDeclaration declaration = tr_declaration_edit(scenario, index);
    if (!*declaration.draft || g_strcmp0(formula, *declaration.formula) == 0)
        return FALSE;
    tr_scenario_set_string(declaration.formula, formula);
    return TRUE;
}

int tr_draft_find(const TrScenario *scenario)
{
    for (guint i = 0; i < tr_declaration_count(scenario); i++)
        if (tr_declaration_at(scenario, i).draft)
            return (int)i;
    return -1;
}

char *tr_draft_warn(const TrScenario *scenario)
{
    int index = tr_draft_find(scenario);
    if (index < 0)
        return NULL;
    g_autofree char *what = tr_declaration_describe_formula(tr_declaration_at(scenario, (guint)index));
    return g_strdup_printf(_("A formula (%s) is unfinished. The run uses the last formula that worked."),
                           what);
}

static GStrv list_unknown(const char *text, const TrScope *scope)
{
    g_auto(GStrv) names = tr_rewrite_list_names(text);
    g_autoptr(GStrvBuilder) unknown = g_strv_builder_new();
    for (guint i = 0; names[i]; i++)
        if (tr_scope_find(scope, names[i]) < 0 && !tr_name_is_built_in(names[i]))
            g_strv_builder_add(unknown, names[i]);
    return g_strv_builder_end(unknown);
}

static void find_remedies(TrDiagnosis *diagnosis, const char *text, const TrScope *scope)
{
    TrSpan *where = &diagnosis->where;
    g_autofree char *blamed = g_utf8_substring(text, where->start, where->start + where->length);
    g_auto(GStrv) unknown = list_unknown(text, scope);
    if (g_str_equal(blamed, "=")) {
        *where = (TrSpan){0, where->start + 1 + (guint)strspn(strchr(text, '=') + 1, " ")};
        diagnosis->replacement = g_strdup("");
    } else if (g_strv_contains((const char *const *)unknown, blamed)) {
        diagnosis->unknown = g_steal_pointer(&unknown);
        diagnosis->replacement = tr_scope_suggest(scope, blamed);
    }
}

TrDiagnosis tr_draft_diagnose(const TrScenario *scenario, guint index)
{
    TrDiagnosis diagnosis = {0};
    const char *text = tr_declaration_at(scenario, index).draft;
    if (!text)
        return diagnosis;
    g_autoptr(TrScenario) copy = tr_scenario_copy(scenario);
    g_autoptr(TrScope) scope = tr_declaration_scope(copy, NULL);
    g_autoptr(GError) error = NULL;
    diagnosis.where = (TrSpan){0, (guint)g_utf8_strlen(text, -1)};
    if (!try_draft(copy, scope, index, &diagnosis.where, &error)) {
        diagnosis.message = g_strdup(error->message);
        find_remedies(&diagnosis, text, scope);
    }
    return diagnosis;
}

void tr_diagnosis_clear(TrDiagnosis *diagnosis)
{
    g_free(diagnosis->message);
    g_strfreev(diagnosis->unknown);
    g_free(diagnosis->replacement);
    *diagnosis = (TrDiagnosis){0};
}

/* In a/bc or 2^bc the letters belong together, and a bare product would part them. */
static gboolean needs_brackets(const char *before, const char *replacement)
{
    g_autofree char *trimmed = g_strchomp(g_strdup(before));
    return strchr(replacement, '*') && (g_str_has_suffix(trimmed, "/") || g_str_has_suffix(trimmed, "÷") ||
                                        g_str_has_suffix(trimmed, "^") || g_str_has_suffix(trimmed, "**"));
}

char *tr_diagnosis_apply(const TrDiagnosis *diagnosis, const char *text)
{
    g_autofree char *before = g_utf8_substring(text, 0, diagnosis->where.start);
    const char *after = g_utf8_offset_to_pointer(text, diagnosis->where.start + diagnosis->where.length);
    gboolean bracketed = needs_brackets(before, diagnosis->replacement);
    return g_strconcat(before, bracketed ? "(" : "", diagnosis->replacement, bracketed ? ")" : "", after,
                       NULL);
}
