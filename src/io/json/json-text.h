/* Writes JSON. json-glib's generator turns 1e-8 into 1e-08.0, which nothing can read. */
#pragma once

#include <json-glib/json-glib.h>

void tr_json_append_string(GString *json, const char *text);

/* Uses the fewest digits that read back exactly. A value that is not finite becomes null. */
void tr_json_append_number(GString *json, double value);

/* Appends the key and its colon. */
void tr_json_append_key(GString *json, const char *key);

/* Writes the whole node on one line. */
void tr_json_append_node(GString *json, JsonNode *node);
