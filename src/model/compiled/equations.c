#include "model/compiled/equations.h"

#include "base/error.h"
#include "base/text.h"
#include "model/declaration.h"

#include <glib/gi18n.h>

typedef struct {
    const TrScenario *scenario;
    TrGraph *graph;
    TrScope *scope;
    TrNodeId *meanings;     /* by symbol; TR_NODE_NONE for a definition not yet written out */
    guint first_definition; /* its symbol */
    GPtrArray *formulas;    /* of the definitions */
} Builder;

/* A definition waiting for those that it uses, and how far its terms have been searched for them. */
typedef struct {
    guint definition;
    guint term;
} Pending;

static const TrDefinition *definition_at(const Builder *builder, guint index)
{
    return &g_array_index(builder->scenario->definitions, TrDefinition, index);
}

static void give_meanings(Builder *builder)
{
    for (guint symbol = 0; symbol < builder->first_definition; symbol++)
        builder->meanings[symbol] = tr_graph_symbol(builder->graph, symbol);
    for (guint i = 0; i < builder->scenario->definitions->len; i++)
        builder->meanings[builder->first_definition + i] = TR_NODE_NONE;
}

static TrFormula *parse(const Builder *builder, const char *owner, const char *field, const char *text,
                        GError **error)
{
    TrSpan where = {0};
    TrFormula *formula = tr_formula_parse(text, builder->scope, &where, error);
    if (formula)
        return formula;
    g_autofree char *shown = owner ? tr_text_excerpt(owner) : NULL;
    if (owner)
        /* Translators: where an error is, such as: “rate” of u, character 7: */
        g_prefix_error(error, _("“%s” of %s, character %u: "), field, shown, where.start + 1);
    else
        g_prefix_error(error, _("“%s”, character %u: "), field, where.start + 1);
    return NULL;
}

static gboolean fail_circle(const Builder *builder, const GArray *stack, guint repeated, GError **error)
{
    g_autoptr(GString) circle = g_string_new(NULL);
    for (guint i = 0; i < stack->len; i++) {
        guint definition = g_array_index(stack, Pending, i).definition;
        if (definition == repeated || (circle->len > 0 && circle->len < 200))
            g_string_append_printf(circle, "%s → ", definition_at(builder, definition)->name);
    }
    g_string_append(circle, definition_at(builder, repeated)->name);
    return tr_fail(error, _("These definitions depend on each other in a circle: %s."), circle->str);
}

/* The next definition that `pending` uses and that is not written out yet, or -1. */
static int next_dependency(const Builder *builder, Pending *pending)
{
    const TrFormula *formula = g_ptr_array_index(builder->formulas, pending->definition);
    for (; pending->term < formula->n_terms; pending->term++) {
        TrTerm term = formula->terms[pending->term];
        if (term.operation == TR_OP_SYMBOL && builder->meanings[term.symbol] == TR_NODE_NONE)
            return (int)(term.symbol - builder->first_definition);
    }
    return -1;
}

/* Depth first, on a stack of its own, because a chain of definitions may be thousands long. */
static gboolean write_out(Builder *builder, guint first, gboolean *started, GError **error)
{
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Pending));
    g_array_append_vals(stack, &(Pending){first, 0}, 1);
    while (stack->len > 0) {
        Pending *top = &g_array_index(stack, Pending, stack->len - 1);
        started[top->definition] = TRUE;
        int needed = next_dependency(builder, top);
        if (needed < 0) {
            builder->meanings[builder->first_definition + top->definition] = tr_graph_add_formula(
                builder->graph, g_ptr_array_index(builder->formulas, top->definition), builder->meanings);
            g_array_set_size(stack, stack->len - 1);
        } else if (started[needed]) {
            return fail_circle(builder, stack, (guint)needed, error);
        } else {
            g_array_append_vals(stack, &(Pending){(guint)needed, 0}, 1);
        }
    }
    return TRUE;
}

static gboolean build_definitions(Builder *builder, TrEquations *equations, GError **error)
{
    guint count = builder->scenario->definitions->len;
    for (guint i = 0; i < count; i++) {
        const TrDefinition *definition = definition_at(builder, i);
        TrFormula *formula = parse(builder, definition->name, "expression", definition->expression, error);
        if (!formula)
            return FALSE;
        g_ptr_array_add(builder->formulas, formula);
    }

    g_autofree gboolean *started = g_new0(gboolean, count + 1);
    for (guint i = 0; i < count; i++) {
        if (!started[i] && !write_out(builder, i, started, error))
            return FALSE;
        if (definition_at(builder, i)->plot)
            equations->plotted[equations->n_plotted++] = builder->meanings[builder->first_definition + i];
    }
    return TRUE;
}

static gboolean build_formula(Builder *builder, const char *owner, const char *field, const char *text,
                              TrNodeId *node, GError **error)
{
    g_autoptr(TrFormula) formula = parse(builder, owner, field, text, error);
    if (formula)
        *node = tr_graph_add_formula(builder->graph, formula, builder->meanings);
    return formula != NULL;
}

gboolean tr_equations_build(TrEquations *equations, const TrScenario *scenario, TrGraph *graph,
                            GError **error)
{
    guint first_definition = 1 + tr_scenario_n_quantities(scenario);
    g_autoptr(TrScope) scope = tr_declaration_scope(scenario, error);
    g_autofree TrNodeId *meanings = g_new(TrNodeId, first_definition + scenario->definitions->len);
    g_autoptr(GPtrArray) formulas = g_ptr_array_new_with_free_func((GDestroyNotify)tr_formula_free);
    Builder builder = {scenario, graph, scope, meanings, first_definition, formulas};

    *equations = (TrEquations){scenario->species->len, scenario->parameters->len, .invariant = TR_NODE_NONE};
    give_meanings(&builder);
    if (!scope || !build_definitions(&builder, equations, error))
        return FALSE;
    for (guint i = 0; i < scenario->species->len; i++) {
        const TrQuantity *species = tr_scenario_quantity(scenario, i);
        equations->is_signed[i] = species->is_signed;
        if (!build_formula(&builder, species->name, "rate", species->rate, &equations->formulas[i], error))
            return FALSE;
    }
    return !scenario->invariant || !scenario->invariant[0] ||
           build_formula(&builder, NULL, "invariant", scenario->invariant, &equations->invariant, error);
}
