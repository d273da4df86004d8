#include "app/state/settings.h"

#include "base/paths.h"
#include "config.h"

GSettings *tr_settings(void)
{
    static GSettings *settings;
    if (settings)
        return settings;
    /* GLib would not look in the build folder, or under an unusual prefix. */
    g_autofree char *folder = tr_paths_find("data/desktop", TR_SCHEMA_DIR);
    GSettingsSchemaSource *own = g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
    g_autoptr(GSettingsSchema) schema = own ? g_settings_schema_source_lookup(own, TR_APP_ID, FALSE) : NULL;
    settings = schema ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(TR_APP_ID);
    g_clear_pointer(&own, g_settings_schema_source_unref);
    return settings;
}
