/* Checks a user's file before json-glib reads it. json-glib crashes on deep nesting, and silently misreads
 * long integers, leading zeros, repeated keys and trailing text. */
#pragma once

#include <json-glib/json-glib.h>

/* Parses UTF-8 text. A mistake is reported by line, in words that say how to mend it. */
JsonNode *tr_json_parse(const char *text, GError **error);
