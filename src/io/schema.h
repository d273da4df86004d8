/* The scenario file's keys and where each lives in a TrScenario. The reader and the writer both follow it, so
 * whatever is read is written back. */
#pragma once

#include <glib.h>

#define TR_FORMAT_NAME "trophic-scenario"

enum {
    TR_FORMAT_VERSION = 1,
};

typedef enum {
    TR_FIELD_HEADER, /* `format` and `version`, which are handled apart */
    TR_FIELD_TEXT,
    TR_FIELD_RULE, /* a text, written without quotes if it is a plain number */
    TR_FIELD_NUMBER,
    TR_FIELD_SWITCH,
    TR_FIELD_CHOICE,
    TR_FIELD_NAMES,  /* a GPtrArray of strings */
    TR_FIELD_ORBITS, /* a GArray of TrOrbit, keyed in the file by species */
    TR_FIELD_COUNTS,
    TR_FIELD_SCENARIO, /* a pointer to another scenario */
    TR_FIELD_RECORD,   /* a struct within the struct */
    TR_FIELD_LIST,     /* a GArray of structs */
} TrFieldType;

typedef enum {
    TR_FIELD_OPTIONAL, /* written unless it has its default */
    TR_FIELD_USUAL,    /* optional, but always written */
    TR_FIELD_REQUIRED,
} TrFieldPresence;

typedef struct TrRecord TrRecord;

typedef struct {
    const char *key;
    TrFieldType type;
    TrFieldPresence presence;
    gsize offset;
    const char *const *choices;
    const TrRecord *record;
    guint limit; /* of a list's length */
} TrField;

struct TrRecord {
    const TrField *fields; /* in the order of writing, ending in one without a key */
    gsize extras_offset;
    gconstpointer defaults;
};

extern const TrRecord tr_scenario_record;
