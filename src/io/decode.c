#include "io/decode.h"

#include "base/error.h"

#include <glib/gi18n.h>

/* Without a byte order mark, UTF-16 still shows in the zero half of its first character. */
static const char *detect_utf16(const guchar *data, gsize size)
{
    if (size < 2)
        return NULL;
    if ((data[0] == 0xff && data[1] == 0xfe) || (data[0] != 0 && data[1] == 0))
        return "UTF-16LE";
    if ((data[0] == 0xfe && data[1] == 0xff) || (data[0] == 0 && data[1] != 0))
        return "UTF-16BE";
    return NULL;
}

static gboolean has_utf8_letter(const char *data, gsize size)
{
    for (gsize i = 0; i < size; i++)
        if ((guchar)data[i] >= 0xc2 &&
            g_unichar_validate(g_utf8_get_char_validated(data + i, (gssize)(size - i))))
            return TRUE;
    return FALSE;
}

static guint count_lines(const char *start, const char *end)
{
    guint line = 1;
    for (const char *c = start; c < end; c++)
        line += *c == '\n' || (*c == '\r' && c[1] != '\n');
    return line;
}

static char *to_utf8(const char *data, gsize size, gsize *length, GError **error)
{
    const char *encoding = detect_utf16((const guchar *)data, size);
    const char *invalid = NULL;
    *length = size;
    if (!encoding && g_utf8_validate_len(data, size, &invalid))
        return g_strndup(data, size);
    if (!encoding && !memchr(data, '\0', size) && has_utf8_letter(data, size)) {
        tr_fail(error,
                _("Line %u is damaged, or in another encoding than the rest of the file. Retype its accented "
                  "letters and save the file as UTF-8."),
                count_lines(data, invalid));
        return NULL;
    }

    g_autofree char *text =
        g_convert(data, (gssize)size, "UTF-8", encoding ? encoding : "WINDOWS-1252", NULL, length, NULL);
    if (text && strlen(text) == *length)
        return g_steal_pointer(&text);
    tr_fail(error, _("This is not a text file in UTF-8, UTF-16 or Windows-1252, or it is damaged."));
    return NULL;
}

char *tr_decode_text(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    char *text = to_utf8(size ? data : "", size, &size, error);
    if (!text)
        return NULL;

    const char *from = text;
    char *to = text;
    while (g_str_has_prefix(from, "\xef\xbb\xbf"))
        from += 3;
    for (; *from; from++)
        if (*from != '\r' || from[1] != '\n')
            *to++ = (char)(*from == '\r' ? '\n' : *from);
    *to = '\0';
    return text;
}
