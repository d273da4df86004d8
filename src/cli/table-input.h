/* The TABLE argument of a command, with the options that say how to read it. */
#pragma once

#include "io/table/table.h"

typedef struct {
    char *separator;
    char *decimal;
    char *time;
} TrTableFlags;

/* The entries for a list of options. */
#define TR_TABLE_OPTIONS(flags)                                                                              \
    {"separator",                                                                                            \
     0,                                                                                                      \
     0,                                                                                                      \
     G_OPTION_ARG_FILENAME,                                                                                  \
     &(flags).separator,                                                                                     \
     N_("The cells are parted by comma, semicolon, tab or blanks"),                                          \
     "S"},                                                                                                   \
        {"decimal", 0, 0, G_OPTION_ARG_FILENAME, &(flags).decimal, N_("The table’s decimal mark"), ",|."},   \
    {                                                                                                        \
        "time", 0, 0, G_OPTION_ARG_FILENAME, &(flags).time, N_("The column of times, by name or number"),    \
            N_("COLUMN")                                                                                     \
    }

void tr_table_flags_clear(TrTableFlags *flags);

/* Reads the table. Fails if a number in it can be read in two ways. */
TrTable *tr_table_input_load(const char *path, const TrTableFlags *flags, GError **error);

/* The column that the option `flag` names; -1 on error. */
int tr_table_input_find(const TrTable *table, const char *flag, const char *name, GError **error);

/* Puts the file's name before an error in its contents. */
void tr_table_input_prefix_error(const char *path, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrTableFlags, tr_table_flags_clear)
