/* Round levels for the contours of a sampled function. */
#pragma once

#include <glib.h>

enum {
    TR_MAX_LEVELS = 14,
};

typedef struct {
    guint count;
    double heights[TR_MAX_LEVELS]; /* rising, in the samples' terms */
    double values[TR_MAX_LEVELS];  /* to label them with; NAN where a double cannot hold one */
} TrLevels;

/* With `is_log` the samples are logarithms, and it is their exponentials that are made round. */
void tr_levels_choose(TrLevels *levels, const double *samples, gsize n_samples, gboolean is_log);
