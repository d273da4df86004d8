#pragma once

#include "analysis/analysis.h"

/* The analysis as the JSON that `analyze` prints. */
char *tr_report_analysis(const TrAnalysis *analysis);
