/* Products that are printed without blanks, such as rN, where some of the names are still to be declared. */
#pragma once

#include "formula/scope.h"

/* `word` as a product, "r*N", if it is a species or a Greek letter beside other letters; otherwise NULL. */
char *tr_split_word(const char *word, const TrScope *scope);

/* `text` with `replacement` from `start` to `end`, in brackets where a bare product would fall apart, as in
 * a/bc. NULL if the brackets would change what follows, as in a/bc^2. */
char *tr_split_replace(const char *text, const char *start, const char *end, const char *replacement);

/* `text` with each such word as its product. */
char *tr_split_text(const char *text, const TrScope *scope);
