/* Writes labels to SVG as text elements. Cairo would write each letter as an outline, which cannot be
 * searched or edited. */
#pragma once

#include "plot/canvas/theme.h"

#include <pango/pango.h>

/* From now on, labels that are drawn on `surface` are appended to `elements` and not painted. */
void tr_svg_text_collect(cairo_surface_t *surface, GString *elements);

/* Appends `line` to the collected elements, with the point `align` of its baseline at the origin of `cr`.
 * Returns FALSE if the surface does not collect text. */
gboolean tr_svg_text_take(cairo_t *cr, PangoLayoutLine *line, double align, TrColor color);
