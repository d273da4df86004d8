#pragma once

#include <glib.h>

/* A text file as UTF-8 with \n line ends, from UTF-8, UTF-16 or Windows-1252 with any line ends. */
char *tr_decode_text(GBytes *bytes, GError **error);
