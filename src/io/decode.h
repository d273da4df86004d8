#pragma once

#include <glib.h>

/* Converts UTF-8, UTF-16 or Windows-1252 text with any line ends to UTF-8 with \n line ends. */
char *tr_decode_text(GBytes *bytes, GError **error);
