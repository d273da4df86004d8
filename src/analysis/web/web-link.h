/* One arrow of a food web, between two species. */

#pragma once

#include "model/scenario.h"

typedef struct {
    guint from;
    guint to;
    TrLinkKind kind;
    gboolean is_declared;
    double peak; /* its greatest strength in the run */
} TrWebLink;
