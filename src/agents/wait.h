#pragma once

#include <glib.h>

/* How long a simulation that has taken `seconds` for `share` of its work will go on, and why. NULL if that is
 * not long, or it is too early to tell. `crossings` is how often an animal crosses the box in a run. */
char *tr_wait_describe(double seconds, double share, double crossings);
