/* The operations that formulas are made of, and what each computes. */
#pragma once

#include <glib.h>
#include <math.h>

typedef enum {
    /* No operands */
    TR_OP_CONSTANT,
    TR_OP_SYMBOL,
    /* One operand */
    TR_OP_NEGATE,
    TR_OP_EXP,
    TR_OP_LN,
    TR_OP_LOG10,
    TR_OP_SQRT,
    TR_OP_ABS,
    TR_OP_SIN,
    TR_OP_COS,
    TR_OP_TAN,
    TR_OP_TANH,
    /* Two operands */
    TR_OP_ADD,
    TR_OP_SUBTRACT,
    TR_OP_MULTIPLY,
    TR_OP_DIVIDE,
    TR_OP_POWER,
    TR_OP_MIN,
    TR_OP_MAX,
    TR_OP_LESS, /* 1 or 0. It appears only in the derivatives of min, max and abs. */
} TrOperation;

static inline guint tr_operation_arity(TrOperation operation)
{
    return operation >= TR_OP_ADD ? 2 : operation >= TR_OP_NEGATE ? 1 : 0;
}

/* Unlike fmin and fmax, min and max pass a NaN on, so that a broken formula cannot hide behind them. */
G_ALWAYS_INLINE static inline double tr_operation_apply(TrOperation operation, double a, double b)
{
    switch (operation) {
    case TR_OP_CONSTANT:
    case TR_OP_SYMBOL:
        break;
    case TR_OP_NEGATE:
        return -a;
    case TR_OP_EXP:
        return exp(a);
    case TR_OP_LN:
        return log(a);
    case TR_OP_LOG10:
        return log10(a);
    case TR_OP_SQRT:
        return sqrt(a);
    case TR_OP_ABS:
        return fabs(a);
    case TR_OP_SIN:
        return sin(a);
    case TR_OP_COS:
        return cos(a);
    case TR_OP_TAN:
        return tan(a);
    case TR_OP_TANH:
        return tanh(a);
    case TR_OP_ADD:
        return a + b;
    case TR_OP_SUBTRACT:
        return a - b;
    case TR_OP_MULTIPLY:
        return a * b;
    case TR_OP_DIVIDE:
        return a / b;
    case TR_OP_POWER:
        return pow(a, b);
    case TR_OP_MIN:
        return a < b || isnan(a) ? a : b;
    case TR_OP_MAX:
        return a > b || isnan(a) ? a : b;
    case TR_OP_LESS:
        return a < b;
    }
    return NAN;
}
