/* Reads a formula as a textbook prints it. What could be read two ways is refused, with the fix. */
#pragma once

#include "formula/operation.h"
#include "formula/scope.h"

typedef struct {
    TrOperation operation;
    guint symbol; /* of TR_OP_SYMBOL */
    double value; /* of TR_OP_CONSTANT; never negative */
} TrTerm;

/* A formula in postfix order: each operation follows its operands. */
typedef struct {
    guint n_terms;
    TrTerm *terms;
} TrFormula;

/* A stretch of a formula, in characters from 0. */
typedef struct {
    guint start;
    guint length;
} TrSpan;

/* Parses UTF-8 `text`. On failure `where`, if given, is the stretch that the message is about. */
TrFormula *tr_formula_parse(const char *text, const TrScope *scope, TrSpan *where, GError **error);
void tr_formula_free(TrFormula *formula);

gboolean tr_formula_equal(const TrFormula *first, const TrFormula *second);

/* Whether `name`, unless declared, is pi or a function. */
gboolean tr_name_is_built_in(const char *name);

/* The function that an unknown `name` is in other capitals, as in Exp(x), or NULL. `after` follows the name.
 */
char *tr_name_suggest_function(const char *name, const char *after);

/* A function's name: one that `scope` does not hide, if it has several. */
const char *tr_function_name(TrOperation operation, const TrScope *scope);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrFormula, tr_formula_free)
