/* Writes JSON. json-glib's generator turns 1e-8 into 1e-08.0, which nothing can read. */
#pragma once

#include <json-glib/json-glib.h>

void tr_json_append_string(GString *json, const char *text);

/* With the shortest digits that read back exactly; null if it is not finite. */
void tr_json_append_number(GString *json, double value);

/* The key and its colon. */
void tr_json_append_key(GString *json, const char *key);

/* On one line. */
void tr_json_append_node(GString *json, JsonNode *node);
