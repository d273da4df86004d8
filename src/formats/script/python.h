/* Writes a scenario's names, texts and formulas as Python, escaped so that none of them can inject code. */
#pragma once

#include "formula/scope.h"
#include "model/scenario.h"

typedef struct {
    const TrScenario *scenario;
    TrScope *scope;
    GPtrArray *names; /* by symbol */
    GString *code;
} TrPython;

/* `scenario` must have passed its check. */
void tr_python_init(TrPython *python, const TrScenario *scenario);
void tr_python_clear(TrPython *python);

/* The identifier of a quantity. */
const char *tr_python_name(const TrPython *python, guint quantity);

void tr_python_add(TrPython *python, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Adds a string literal that Matplotlib will show unchanged. */
void tr_python_add_label(TrPython *python, const char *text);

/* Adds `indent`, then `text` as a comment, and ends the line. */
void tr_python_add_comment(TrPython *python, const char *indent, const char *text);

/* Adds a function of the time, the state and every parameter. It returns the rates if `of_rates` is set, and
 * otherwise the plotted definitions. */
void tr_python_add_function(TrPython *python, gboolean of_rates);
