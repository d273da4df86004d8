/* Text in SVG as text. Cairo would write each letter as an outline, which cannot be searched or edited. */
#pragma once

#include "plot/canvas/theme.h"

#include <pango/pango.h>

/* From now on, labels that are drawn on `surface` are appended to `elements` and not painted. */
void tr_svg_text_collect(cairo_surface_t *surface, GString *elements);

/* Takes a line whose baseline has its point `align` at the origin of `cr`, unless nothing collects there. */
gboolean tr_svg_text_take(cairo_t *cr, PangoLayoutLine *line, double align, TrColor color);
