/* A table of counts in a scenario file: {"columns": ["t", "H"], "rows": [[1900, 30], [1901, null]]}. */
#pragma once

#include "model/scenario.h"

#include <json-glib/json-glib.h>

gboolean tr_counts_read_json(TrCounts *counts, JsonNode *node, GError **error);
void tr_counts_write_json(const TrCounts *counts, GString *json);
