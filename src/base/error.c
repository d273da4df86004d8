#include "base/error.h"

G_DEFINE_QUARK(trophic, tr_error)

gboolean tr_fail(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(TR_ERROR, TR_ERROR_INVALID, format, arguments));
    va_end(arguments);
    return FALSE;
}
