/* Sections of lines, formulas and figures, set on A4 pages. Where they need more pages than are allowed, the
 * longest sections lose their ends, and say so. */
#pragma once

#include "plot/text/typeset.h"
#include "views/scene.h"

typedef struct TrPages TrPages;

TrPages *tr_pages_new(void);
void tr_pages_free(TrPages *pages);

const TrTheme *tr_pages_get_theme(const TrPages *pages);

/* What follows belongs to it. `heading` may be NULL. A section that stays empty is left out. */
void tr_pages_begin_section(TrPages *pages, const char *heading);

/* Whether the section is already far too long to be shown whole, so that there is no use in adding more. */
gboolean tr_pages_is_full(const TrPages *pages);

/* Plain text, wrapped. `size` is a share of the theme's. */
void tr_pages_add_text(TrPages *pages, const char *text, double size, gboolean is_bold);

/* A row of names and values in markup, in turn, ending in NULL. A row has room for two of each. */
void tr_pages_add_cells(TrPages *pages, const char *const *cells);

/* It takes the formula. */
void tr_pages_add_formula(TrPages *pages, TrTypeset *formula);

/* The scene must be complete. */
void tr_pages_add_figure(TrPages *pages, const TrScene *scene);

GBytes *tr_pages_write(TrPages *pages, guint most_pages, const char *title, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrPages, tr_pages_free)
