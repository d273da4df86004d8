/* Reads a formula as a textbook prints it. What could be read two ways is refused, with the fix. */
#pragma once

#include "formula/operation.h"
#include "formula/scope.h"

typedef struct {
    TrOperation operation;
    guint symbol; /* of TR_OP_SYMBOL */
    double value; /* of TR_OP_CONSTANT */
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

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrFormula, tr_formula_free)
