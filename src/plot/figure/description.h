#pragma once

#include "plot/figure/figure.h"

/* What an arranged figure shows, in sentences, for those who cannot see it. */
char *tr_figure_describe(const TrFigure *figure);
