#include "io/json/json-text.h"

#include "base/number.h"

#include <math.h>

void tr_json_append_string(GString *json, const char *text)
{
    g_string_append_c(json, '"');
    for (const char *c = text; *c; c++) {
        if (*c == '"' || *c == '\\')
            g_string_append_printf(json, "\\%c", *c);
        else if (*c == '\n' || *c == '\t')
            g_string_append(json, *c == '\n' ? "\\n" : "\\t");
        else if ((guchar)*c < 0x20)
            g_string_append_printf(json, "\\u%04x", (guint)*c);
        else
            g_string_append_c(json, *c);
    }
    g_string_append_c(json, '"');
}

void tr_json_append_number(GString *json, double value)
{
    g_string_append(json, isfinite(value) ? tr_number_for_file(value).text : "null");
}

void tr_json_append_key(GString *json, const char *key)
{
    tr_json_append_string(json, key);
    g_string_append(json, ": ");
}

static void append_object(GString *json, JsonObject *object)
{
    g_autoptr(GList) keys = json_object_get_members(object);
    g_string_append_c(json, '{');
    for (const GList *key = keys; key; key = key->next) {
        tr_json_append_key(json, key->data);
        tr_json_append_node(json, json_object_get_member(object, key->data));
        g_string_append(json, key->next ? ", " : "");
    }
    g_string_append_c(json, '}');
}

static void append_array(GString *json, JsonArray *array)
{
    g_string_append_c(json, '[');
    for (guint i = 0; i < json_array_get_length(array); i++) {
        g_string_append(json, i > 0 ? ", " : "");
        tr_json_append_node(json, json_array_get_element(array, i));
    }
    g_string_append_c(json, ']');
}

void tr_json_append_node(GString *json, JsonNode *node)
{
    if (JSON_NODE_HOLDS_OBJECT(node))
        append_object(json, json_node_get_object(node));
    else if (JSON_NODE_HOLDS_ARRAY(node))
        append_array(json, json_node_get_array(node));
    else if (JSON_NODE_HOLDS_NULL(node))
        g_string_append(json, "null");
    else if (json_node_get_value_type(node) == G_TYPE_STRING)
        tr_json_append_string(json, json_node_get_string(node));
    else if (json_node_get_value_type(node) == G_TYPE_BOOLEAN)
        g_string_append(json, json_node_get_boolean(node) ? "true" : "false");
    else if (json_node_get_value_type(node) == G_TYPE_INT64)
        g_string_append_printf(json, "%" G_GINT64_FORMAT, json_node_get_int(node));
    else
        tr_json_append_number(json, json_node_get_double(node));
}
