/* What a tape is made of, for its evaluators. */
#pragma once

#include "formula/operation.h"

#include <glib.h>

typedef struct {
    TrOperation operation;
    guint result;
    guint left;
    guint right;
} TrInstruction;

struct TrTape {
    guint n_variables;
    guint n_parameters;
    GArray *registers; /* initial values: the symbols, then constants and results */
    GArray *prologue;  /* instructions that depend on parameters alone */
    GArray *body;
    GArray *outputs; /* registers */
};
