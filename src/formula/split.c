#include "formula/split.h"

#include "base/text.h"
#include "formula/lexer.h"
#include "formula/parser.h"

enum {
    LONGEST_WORD = 32,    /* bytes */
    MOST_NEW_LETTERS = 2, /* in a word; with more it is likelier a name of its own */
};

typedef struct {
    gsize length;
    gboolean is_new_letter;
    gboolean is_anchor; /* a species or a Greek letter, which shows the word to be a product */
} Factor;

/* The longest declared or Greek name that `text` starts with, or else its first letter with any digits. */
static Factor read_factor(const char *text, const TrScope *scope)
{
    for (gsize length = strlen(text); length > 0; length--) {
        g_autofree char *part = g_strndup(text, length);
        if (!g_utf8_validate(part, -1, NULL) || (text[length] && tr_name_length(text + length) == 0))
            continue;
        int symbol = tr_scope_find(scope, part);
        if (symbol > TR_SYMBOL_TIME || (length > 2 && tr_text_greek_letter(part)))
            return (Factor){length, .is_anchor = tr_scope_varies(scope, symbol)};
    }
    const char *end = g_utf8_next_char(text);
    while (*end && tr_name_length(end) == 0)
        end = g_utf8_next_char(end);
    return (Factor){(gsize)(end - text), TRUE,
                    g_unichar_get_script(g_utf8_get_char(text)) == G_UNICODE_SCRIPT_GREEK};
}

char *tr_split_word(const char *word, const TrScope *scope)
{
    g_autofree char *lower = g_ascii_strdown(word, -1);
    if (strlen(word) > LONGEST_WORD || strchr(word, '_') || tr_scope_find(scope, word) >= 0 ||
        tr_name_is_built_in(lower) || tr_text_greek_letter(word) ||
        g_regex_match_simple("^.(max|min|tot|eq|in|out)$", lower, 0, 0))
        return NULL;
    g_autoptr(GString) product = g_string_new(NULL);
    guint new_letters = 0;
    gboolean is_anchored = FALSE;
    for (const char *rest = word; *rest;) {
        Factor factor = read_factor(rest, scope);
        g_string_append_printf(product, "%s%.*s", rest > word ? "*" : "", (int)factor.length, rest);
        new_letters += factor.is_new_letter ? 1 : 0;
        is_anchored |= factor.is_anchor;
        rest += factor.length;
    }
    return is_anchored && new_letters <= MOST_NEW_LETTERS && strchr(product->str, '*')
               ? g_strdup(product->str)
               : NULL;
}

char *tr_split_replace(const char *text, const char *start, const char *end, const char *replacement)
{
    g_autofree char *before = g_strndup(text, (gsize)(start - text));
    TrTokenKind previous = TR_TOKEN_END;
    for (TrToken token = tr_token_read(before, TRUE); token.kind != TR_TOKEN_END;
         token = tr_token_next(token))
        previous = token.kind;
    TrTokenKind next = tr_token_read(end, TRUE).kind;
    if (!strchr(replacement, '*') || (previous != TR_TOKEN_DIVIDE && previous != TR_TOKEN_POWER))
        return g_strconcat(before, replacement, end, NULL);
    return next == TR_TOKEN_POWER || next == TR_TOKEN_SUPERSCRIPT || next == TR_TOKEN_OPEN
               ? NULL
               : g_strconcat(before, "(", replacement, ")", end, NULL);
}

char *tr_split_text(const char *text, const TrScope *scope)
{
    char *split = g_strdup(text);
    for (TrToken token = tr_token_read(split, TRUE); token.kind != TR_TOKEN_END;
         token = tr_token_next(token)) {
        g_autofree char *word = tr_token_dup(token);
        g_autofree char *product = token.kind == TR_TOKEN_NAME ? tr_split_word(word, scope) : NULL;
        char *mended = product ? tr_split_replace(split, token.start, token.end, product) : NULL;
        if (mended) {
            token.end = mended + strlen(mended) - strlen(token.end);
            g_free(split);
            split = mended;
        }
    }
    return split;
}
