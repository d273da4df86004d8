#include "io/scenario/counts-json.h"

#include "base/error.h"
#include "io/json/json-text.h"
#include "model/counts.h"

#include <glib/gi18n.h>
#include <math.h>

static JsonArray *array_in(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
}

static const char *string_in(JsonNode *node)
{
    return JSON_NODE_HOLDS_VALUE(node) ? json_node_get_string(node) : NULL;
}

static gboolean read_number(JsonNode *node, double *value, GError **error)
{
    GType type = JSON_NODE_HOLDS_VALUE(node) ? json_node_get_value_type(node) : G_TYPE_INVALID;
    *value = type == G_TYPE_INT64 || type == G_TYPE_DOUBLE ? json_node_get_double(node) : NAN;
    if (string_in(node) && !tr_number_parse(string_in(node), '.', value, error))
        return FALSE;
    return JSON_NODE_HOLDS_NULL(node) || fabs(*value) <= TR_MAX_MAGNITUDE ||
           tr_fail(error, _("Each value must be null or a number within ±%s."),
                   tr_number_exact(TR_MAX_MAGNITUDE).text);
}

static gboolean read_row(JsonArray *row, guint width, GArray *cells, GError **error)
{
    if (!row || json_array_get_length(row) != width)
        return tr_fail(error, _("It must be a list with a value for each column."));
    for (guint i = 0; i < width; i++) {
        double value = NAN;
        if (!read_number(json_array_get_element(row, i), &value, error))
            return FALSE;
        if (i == 0 && isnan(value))
            return tr_fail(error, _("It has no time."));
        g_array_append_val(cells, value);
    }
    return TRUE;
}

gboolean tr_counts_read_json(TrCounts *counts, JsonNode *node, GError **error)
{
    JsonObject *object = JSON_NODE_HOLDS_OBJECT(node) && json_object_get_size(json_node_get_object(node)) == 2
                             ? json_node_get_object(node)
                             : NULL;
    JsonArray *columns = object ? array_in(json_object_get_member(object, "columns")) : NULL;
    JsonArray *rows = object ? array_in(json_object_get_member(object, "rows")) : NULL;
    guint width = columns ? json_array_get_length(columns) : 0;
    g_autofree const char **names = g_new0(const char *, width + 1);
    for (guint i = 0; i < width; i++)
        names[i] = string_in(json_array_get_element(columns, i));
    if (!rows || g_strcmp0(names[0], "t") != 0 || g_strv_length((char **)names) != width)
        return tr_fail(
            error,
            _("It must have just “columns”, a list of \"t\" and then species, and “rows”, a list of lists."));

    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < json_array_get_length(rows); i++) {
        if (!read_row(array_in(json_array_get_element(rows, i)), width, cells, error)) {
            g_prefix_error(error, _("Row %u: "), i + 1);
            return FALSE;
        }
    }
    g_autoptr(GBytes) bytes = g_bytes_new(cells->data, cells->len * sizeof(double));
    tr_counts_replace(counts, names + 1, bytes);
    return TRUE;
}

void tr_counts_write_json(const TrCounts *counts, GString *json)
{
    g_string_append(json, "{\"columns\": [\"t\"");
    for (guint i = 0; i < counts->columns->len; i++)
        tr_json_append_string(g_string_append(json, ", "), counts->columns->pdata[i]);
    g_string_append(json, "], \"rows\": [");
    for (guint row = 0; row < tr_counts_n_rows(counts); row++) {
        for (guint i = 0; i <= counts->columns->len; i++)
            tr_json_append_number(g_string_append(json, i > 0     ? ", "
                                                        : row > 0 ? ",\n    ["
                                                                  : "\n    ["),
                                  tr_counts_row(counts, row)[i]);
        g_string_append_c(json, ']');
    }
    g_string_append(json, "\n  ]}");
}
