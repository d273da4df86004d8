#include "io/file.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/platform.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

/* GLib's messages repeat the path, or name a temporary file, and the caller names the file already. */
static void simplify(GError **error)
{
    if (!error || !*error)
        return;
    const char *reason = g_strrstr((*error)->message, ": ");
    char *message = g_strconcat(reason ? reason + 2 : (*error)->message, ".", NULL);
    g_free((*error)->message);
    (*error)->message = message;
}

GBytes *tr_file_read(GFile *file, GError **error)
{
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, error);
    g_autoptr(GByteArray) contents = g_byte_array_new();
    guint8 block[1 << 16];
    gssize size = -1;
    while (stream &&
           (size = g_input_stream_read(G_INPUT_STREAM(stream), block, sizeof block, NULL, error)) > 0) {
        if (g_byte_array_append(contents, block, (guint)size)->len > (guint)TR_MAX_FILE_MEGABYTES << 20) {
            tr_fail(error, _("The file is larger than the limit of %d MB."), TR_MAX_FILE_MEGABYTES);
            return NULL;
        }
    }
    simplify(error);
    return size == 0 ? g_byte_array_free_to_bytes(g_steal_pointer(&contents)) : NULL;
}

/* g_file_replace() would write in place behind a link, or in a folder where it cannot make a temporary file.
 */
static gboolean replace_local(const char *path, const char *data, gsize size, GError **error)
{
    g_autofree char *target = tr_platform_resolve_links(path);
    GStatBuf status;
    gboolean exists = target && g_stat(target, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        return tr_fail(error, _("That name belongs to a folder or a device, not to a file."));
    if (exists && g_access(target, W_OK) != 0)
        return tr_fail(error, _("The file is read-only."));

    GFileSetContentsFlags flags = G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE;
    int mode = exists ? (int)(status.st_mode & 0777) : 0666;
    if (!g_file_set_contents_full(exists ? target : path, data, (gssize)size, flags, mode, error)) {
        simplify(error);
        return FALSE;
    }
    if (exists) /* The umask may have removed some of the old permissions. */
        g_chmod(target, mode);
    return TRUE;
}

gboolean tr_file_replace(GFile *file, GBytes *bytes, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (g_file_is_native(file))
        return replace_local(g_file_peek_path(file), data, size, error);
    return g_file_replace_contents(file, data, size, NULL, FALSE, G_FILE_CREATE_NONE, NULL, NULL, error);
}

char *tr_file_version(GFile *file)
{
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_ETAG_VALUE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
    return info ? g_strdup(g_file_info_get_etag(info)) : NULL;
}
