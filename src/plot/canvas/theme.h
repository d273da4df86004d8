/* The look of a figure: colours, type, and each series' colour and marker. */
#pragma once

#include "model/series.h"

#include <cairo.h>
#include <glib.h>

typedef struct {
    double red;
    double green;
    double blue;
    double alpha;
} TrColor;

typedef struct {
    gboolean dark;
    TrColor paper;
    TrColor ink;
    char family[64];
    double em;             /* the type size, in the figure's units; every other size follows from it */
    gboolean is_wordless;  /* for a thumbnail: no label is drawn */
    gboolean is_strong;    /* for high contrast: no faint text, and heavier lines */
    gboolean names_curves; /* each curve is named beside its end, in place of a key */
    TrPalette palette;     /* of the scenario that is drawn */
} TrTheme;

TrTheme tr_theme_new(gboolean dark, const char *family, double em);

/* Scales a line's width from the ordinary type size to the theme's. */
double tr_theme_width(const TrTheme *theme, double ordinary);

/* The ink, faded towards the paper: 1 is full ink. */
TrColor tr_theme_shade(const TrTheme *theme, double strength);

/* The colour of what the user can drag or select. No series has it. */
TrColor tr_theme_accent(const TrTheme *theme);

TrColor tr_theme_hue(const TrTheme *theme, TrHue hue);
TrColor tr_theme_series_color(const TrTheme *theme, guint series);

/* The series' marker, in its colour. Its shape tells series apart where colour cannot. */
void tr_theme_draw_marker(const TrTheme *theme, cairo_t *cr, guint series, double x, double y);

/* Adds the marker's outline to the path, about as large as a disc of radius `size`. */
void tr_theme_trace_marker(cairo_t *cr, guint series, double x, double y, double size);

/* The marker on a short line, as a key shows it. */
void tr_theme_draw_swatch(const TrTheme *theme, cairo_t *cr, guint series, double x, double y, double width);

/* Fills the current path with `color`, inside a rim of paper that sets it off from what lies behind. */
void tr_theme_fill_with_halo(const TrTheme *theme, cairo_t *cr, TrColor color);

TrColor tr_color_from_hex(guint32 rgb);
TrColor tr_color_mix(TrColor from, TrColor to, double share);
TrColor tr_color_fade(TrColor color, double alpha);
void tr_color_use(TrColor color, cairo_t *cr);
