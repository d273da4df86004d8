/* The direction field: arrows of one length, coloured by speed. */
#pragma once

#include "plot/phase/plane.h"

void tr_field_draw(TrPlane *plane, TrPen *pen);

/* Draws the field's entry in a key: a slow arrow and a fast one. */
void tr_field_draw_swatch(const TrTheme *theme, cairo_t *cr, guint id, double x, double y, double width);
