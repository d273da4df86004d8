/* Changes to a formula that follow from a change to one of its names. */
#pragma once

#include "formula/parser.h"

/* The words of `text`, each once, in order. The text need not parse, here or in the next two. */
GStrv tr_rewrite_list_names(const char *text);

gboolean tr_rewrite_mentions(const char *text, const char *name);

/* `text` as it was typed, with `to` for each `from`. */
char *tr_rewrite_rename(const char *text, const char *from, const char *to);

/* `formula` with `replacement` for each `symbol`, and without the terms that this makes zero. NULL if that
 * would be far too long for a formula. */
TrFormula *tr_rewrite_substitute(const TrFormula *formula, guint symbol, const TrFormula *replacement);
