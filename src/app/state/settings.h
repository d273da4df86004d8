#pragma once

#include <gio/gio.h>

/* The user's preferences, whose keys are in data/settings.gschema.xml.in. */
GSettings *tr_settings(void);
