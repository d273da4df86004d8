/* A Python script that solves and plots a run again, with SciPy and Matplotlib. It is written for that run,
 * and so stays short: it has logarithms, thresholds or perturbations only if the run needs them. */
#pragma once

#include "solve/run/run.h"

GBytes *tr_export_script(const TrRun *run);
