/* What the unit tests share. In the JSON that they take, ' stands for ". */
#pragma once

#include "analysis/analysis.h"

#include <math.h>

#define assert_close(actual, expected, relative)                                                             \
    g_assert_cmpfloat_with_epsilon((actual), (expected), (relative)*fabs((double)(expected)) + 1e-320)

/* Switches to Brazilian numbers, or back. */
void support_use_decimal_comma(gboolean comma);

/* Reads a whole file's text; `warnings` may be NULL. */
TrScenario *support_read(const char *json, GPtrArray *warnings, GError **error);

/* A scenario from the members after "format" and "version", which must be valid. */
TrScenario *support_scenario(const char *members, ...) G_GNUC_PRINTF(1, 2);

TrRun *support_run(const TrScenario *scenario);

/* A scenario from "name = start: rate" lines parted by semicolons, with `more` members. A ± before a name
 * makes it signed, and a label may follow the rate after a #. */
TrScenario *support_system(const char *species, const char *more);

TrAnalysis *support_analyse(const char *species, const char *more);

/* One series at one time, straight from the integrator. */
double support_value(const TrScenario *scenario, guint series, double time);

/* Checks that the message has `words` in it, and clears the error. */
void support_assert_error(GError **error, const char *words);
