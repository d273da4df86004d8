/* The arrows of a food web. Each kind has ends and dashes of its own, so that colour is never the only cue.
 */
#pragma once

#include "plot/web/web-layout.h"

/* `weight` is from 0, for a link that is idle, to 1. */
void tr_links_draw(const TrTheme *theme, cairo_t *cr, const TrRoute *route, TrLinkKind kind, double weight,
                   gboolean selected);

/* A key to the kinds that `web` has, from the top of `area`; or with a NULL `cr`, nothing. Returns its
 * height. */
double tr_links_draw_key(const TrWeb *web, const TrTheme *theme, cairo_t *cr, TrRect area);
