/* Walks the text once, and copies it in the plain form that json-glib is known to read correctly. */
#include "io/json/json-guard.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"
#include "io/json/json-text.h"

#include <glib/gi18n.h>

#define WORD_ENDS " \t\n,:[]{}\""

/* json-glib spends a few hundred bytes on each value. A scenario at every other limit has far fewer. */
enum {
    MOST_VALUES = 1000000,
};

typedef struct {
    const char *next;
    guint line;
    guint depth;
    guint values;
    GString *plain;
    GError **error;
} Guard;

static gboolean copy_value(Guard *guard, const char *key);

static void skip_blanks(Guard *guard)
{
    /* Text pasted from a web page has no-break spaces, and DOS editors end a file with 0x1a. */
    while (g_unichar_isspace(g_utf8_get_char(guard->next)) || *guard->next == 0x1a) {
        guard->line += *guard->next == '\n';
        guard->next = g_utf8_next_char(guard->next);
    }
}

static char *next_word(const Guard *guard)
{
    gsize length =
        *guard->next == '"' ? strcspn(guard->next + 1, "\"\n") + 2 : strcspn(guard->next, WORD_ENDS);
    g_autofree char *word = g_strndup(guard->next, CLAMP(length, 1, 400));
    return tr_text_excerpt(word);
}

/* `expectation` is a whole sentence, used unless the text shows a better-known mistake. */
static gboolean fail_at_word(Guard *guard, const char *expectation)
{
    g_autofree char *word = next_word(guard);
    if (*guard->next == '\0')
        return tr_fail(guard->error,
                       _("The file ends too soon. It may have been cut short, or a bracket is not closed."));
    if (g_utf8_strchr("“”„‘’'", -1, g_utf8_get_char(guard->next)))
        return tr_fail(guard->error, _("Text must stand in straight double quotes (\"), unlike %s."), word);
    if (*guard->next == '/' || *guard->next == '#')
        return tr_fail(guard->error, _("A scenario file cannot hold comments. Put remarks in “notes”."));
    return tr_fail(guard->error, _("“%s” does not fit here. %s"), word, expectation);
}

static int read_code_unit(const char *escape)
{
    int unit = 0;
    if (escape[0] != '\\' || escape[1] != 'u')
        return -1;
    for (int i = 2; i < 6; i++) {
        if (!g_ascii_isxdigit(escape[i]))
            return -1;
        unit = unit * 16 + g_ascii_xdigit_value(escape[i]);
    }
    return unit;
}

static gboolean read_escape(Guard *guard, GString *text)
{
    static const char letters[] = "\"\\/bfnrt";
    const char *simple = guard->next[1] ? strchr(letters, guard->next[1]) : NULL;
    int unit = read_code_unit(guard->next);
    int low = unit >= 0xd800 && unit < 0xdc00 ? read_code_unit(guard->next + 6) : -1;
    if (simple) {
        g_string_append_c(text, "\"\\/\b\f\n\r\t"[simple - letters]);
        guard->next += 2;
    } else if (low >= 0xdc00 && low < 0xe000) {
        g_string_append_unichar(text, (gunichar)(0x10000 + ((unit - 0xd800) << 10) + low - 0xdc00));
        guard->next += 12;
    } else if (unit > 0 && g_unichar_validate((gunichar)unit)) {
        g_string_append_unichar(text, (gunichar)unit);
        guard->next += 6;
    } else {
        g_autofree char *word = next_word(guard);
        return tr_fail(guard->error, _("“%s” starts with no valid escape. For a backslash, write two."),
                       word);
    }
    return TRUE;
}

static char *copy_string(Guard *guard)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guard->next++; *guard->next != '"';) {
        if (*guard->next == '\0' || *guard->next == '\n') {
            tr_fail(guard->error,
                    _("The closing quote is missing from this line. For a line break in a text, write \\n."));
            return NULL;
        }
        if (*guard->next != '\\')
            g_string_append_c(text, *guard->next++);
        else if (!read_escape(guard, text))
            return NULL;
    }
    guard->next++;
    tr_json_append_string(guard->plain, text->str);
    return g_string_free(g_steal_pointer(&text), FALSE);
}

static gboolean copy_number(Guard *guard, const char *word, const char *key)
{
    const char *digits = word + (*word == '-' || *word == '+');
    double value = 0;
    if (digits[0] == '0' && g_ascii_isdigit(digits[1]))
        return tr_fail(guard->error,
                       _("The number for “%s” starts with a 0. Remove it, or add a decimal point."), key);
    if (!tr_number_parse(word, '.', &value, guard->error)) {
        g_prefix_error(guard->error, "“%s”: ", key);
        return FALSE;
    }
    if (strlen(digits) <= 18 && digits[strspn(digits, "0123456789")] == '\0' && value != 0) {
        g_string_append(guard->plain, word + (*word == '+'));
    } else {
        char text[G_ASCII_DTOSTR_BUF_SIZE];
        g_string_append(guard->plain, g_ascii_formatd(text, sizeof text, "%.17e", value));
    }
    return TRUE;
}

static gboolean copy_word(Guard *guard, const char *key)
{
    static const char *const constants[] = {"true", "false", "null", NULL};
    g_autofree char *word = g_strndup(guard->next, strcspn(guard->next, WORD_ENDS));
    g_autofree char *shown_key = tr_text_excerpt(key);
    gsize length = strlen(word);
    char *blank = g_utf8_strchr(word, -1, 0xa0);
    if (blank && blank[strspn(blank, "\xc2\xa0")] == '\0')
        *blank = '\0';

    int constant = tr_text_choose(word, constants);
    if (constant >= 0) {
        g_string_append(guard->plain, constants[constant]);
    } else if (length == 0 || !(strchr("+-.0123456789", *word) || g_str_has_prefix(word, "−"))) {
        g_autofree char *expectation =
            g_strdup_printf(_("“%s” needs a value, such as a number or a text in double quotes."), shown_key);
        return fail_at_word(guard, expectation);
    } else if (!copy_number(guard, word, shown_key)) {
        return FALSE;
    }
    guard->next += length;
    return TRUE;
}

static gboolean copy_member(Guard *guard, GHashTable *keys)
{
    if (g_ascii_isdigit(*guard->next) && guard->next[-1] == ',' && g_ascii_isdigit(guard->next[-2]))
        return tr_fail(
            guard->error,
            _("A number has a decimal comma. Write it with a point, or in quotes: 0.5 or \"0,5\"."));
    if (*guard->next != '"')
        return fail_at_word(guard, _("A key in double quotes should follow."));
    char *key = copy_string(guard);
    if (!key)
        return FALSE;
    if (!g_hash_table_add(keys, key)) {
        g_autofree char *shown = tr_text_excerpt(key);
        return tr_fail(guard->error, _("“%s” is given twice. Remove one."), shown);
    }
    skip_blanks(guard);
    if (*guard->next != ':')
        return fail_at_word(guard, _("A colon should follow the key."));
    g_string_append_c(guard->plain, *guard->next++);
    return copy_value(guard, key);
}

/* Copies an object or a list. A comma after the last entry is allowed. */
static gboolean copy_container(Guard *guard, const char *key)
{
    char closing = *guard->next == '{' ? '}' : ']';
    g_autoptr(GHashTable) keys =
        closing == '}' ? g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL) : NULL;
    if (++guard->depth > TR_MAX_JSON_NESTING)
        return tr_fail(guard->error, _("The file’s nesting passes the limit of %d levels."),
                       TR_MAX_JSON_NESTING);
    g_string_append_c(guard->plain, *guard->next++);

    skip_blanks(guard);
    for (const char *separator = ""; *guard->next != closing; separator = ",") {
        g_string_append(guard->plain, separator);
        if (!(keys ? copy_member(guard, keys) : copy_value(guard, key)))
            return FALSE;
        skip_blanks(guard);
        if (*guard->next != ',' && *guard->next != closing)
            return fail_at_word(guard, _("A comma or a closing bracket is missing before it."));
        guard->next += *guard->next == ',';
        skip_blanks(guard);
    }
    g_string_append_c(guard->plain, *guard->next++);
    guard->depth--;
    return TRUE;
}

static gboolean copy_value(Guard *guard, const char *key)
{
    skip_blanks(guard);
    if (++guard->values > MOST_VALUES)
        return tr_fail(guard->error, _("The file has more than the limit of %d values."), MOST_VALUES);
    if (*guard->next == '{' || *guard->next == '[')
        return copy_container(guard, key);
    if (*guard->next != '"')
        return copy_word(guard, key);
    g_autofree char *text = copy_string(guard);
    return text != NULL;
}

static gboolean copy_document(Guard *guard)
{
    if (*guard->next != '{' && *guard->next != '[')
        return fail_at_word(guard, _("A scenario file starts with “{”."));
    if (!copy_value(guard, ""))
        return FALSE;
    skip_blanks(guard);
    return *guard->next == '\0' || fail_at_word(guard, _("The scenario has already ended."));
}

JsonNode *tr_json_parse(const char *text, GError **error)
{
    g_autoptr(GString) plain = g_string_new(NULL);
    Guard guard = {.next = text, .line = 1, .plain = plain, .error = error};
    skip_blanks(&guard);
    if (*guard.next == '\0') {
        tr_fail(error, _("The file is empty."));
        return NULL;
    }
    if (!copy_document(&guard)) {
        g_prefix_error(error, _("Line %u: "), guard.line);
        return NULL;
    }
    g_autoptr(JsonParser) parser = json_parser_new();
    if (!json_parser_load_from_data(parser, plain->str, (gssize)plain->len, error))
        return NULL;
    return json_node_copy(json_parser_get_root(parser));
}
