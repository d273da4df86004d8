/* What the commands share: options, the scenario argument, messages and exit statuses. */
#pragma once

#include "model/compiled/model.h"
#include "solve/outcome.h"

#include <gio/gio.h>

enum {
    TR_EXIT_DONE = 0,
    TR_EXIT_STOPPED = 1,
    TR_EXIT_BAD_INPUT = 2,
};

/* Each command takes the arguments from its own name on, and returns the exit status. The status is ignored
 * if `error` is set. */
int tr_command_examples(GStrv *arguments, GError **error);
int tr_command_run(GStrv *arguments, GError **error);
int tr_command_analyze(GStrv *arguments, GError **error);
int tr_command_plot(GStrv *arguments, GError **error);
int tr_command_export(GStrv *arguments, GError **error);
int tr_command_data(GStrv *arguments, GError **error);
int tr_command_fit(GStrv *arguments, GError **error);
int tr_command_sweep(GStrv *arguments, GError **error);
int tr_command_agents(GStrv *arguments, GError **error);

/* What is left of the arguments once the options are parsed. */
char **tr_command_operands(GStrv arguments);

/* Prints a line on standard error, after the program's name. */
void tr_command_say(const char *message);

/* Reads the number given to the option `flag`. */
gboolean tr_command_number(const char *flag, const char *text, double *value, GError **error);

/* Reads the time given to --at, which must lie within the run. */
gboolean tr_command_time(const char *text, const TrTimeSpan *span, double *time, GError **error);

/* Reads a whole number from `least` to `most`. If `text` is NULL, `value` is left unchanged. */
gboolean tr_command_whole(const char *flag, const char *text, guint least, guint most, guint64 *value,
                          GError **error);

/* Reads one of the `choices`, which end in NULL. */
gboolean tr_command_choice(const char *flag, const char *text, const char *const *choices, int *choice,
                           GError **error);

/* The file that an argument names. This avoids loading GIO's modules for remote files. */
GFile *tr_command_file(const char *path);

gboolean tr_command_write(GBytes *bytes, const char *output, GError **error);

/* Says what went wrong in a run, and returns the exit status. */
int tr_command_report(const TrOutcome *outcome, const TrScenario *scenario);
