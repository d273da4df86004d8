/* The error domain of bad input. Its messages are whole, translated sentences for the user. */
#pragma once

#include <glib.h>

#define TR_ERROR (tr_error_quark())

enum {
    TR_ERROR_INVALID,
};

GQuark tr_error_quark(void);

/* Sets `error` and returns FALSE, so that a check can end in `return tr_fail(...)`. */
gboolean tr_fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
