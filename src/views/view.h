/* A view is one way to look at a scenario: a picture, and the numbers behind it. The window, the
 * presentation, exports, thumbnails and the command line all get theirs from the table in views.c. */

#pragma once

#include "plot/figure/figure.h"
#include "views/numbers.h"

typedef struct TrView TrView;

/* One view of a scenario at one moment. */
typedef struct {
    const TrView *view;
    const TrScenario *scenario;
    double time;              /* of the playhead; NAN for the end */
    const TrResults *results; /* may be NULL, or lack some, until the scene is completed */
    gboolean is_zoomed;
    TrViewport viewport; /* if it is */
} TrScene;

/* The titles are marked for translation. */
struct TrView {
    const char *id; /* as files, the command line and the list of examples spell it */
    const char *title;
    const char
        *tab; /* the short title of its page beside the time series; NULL if it has no page of its own */

    /* When it applies */
    TrFeatures features; /* without these in the kind of model, it is not offered */
    /* Whether this scenario gives it anything to show; NULL if all do. Its page is offered in the window
     * either way, so that it can say what is missing. */
    gboolean (*has_content)(const TrScenario *scenario);
    /* The view that the settings put on its page, which may be itself. May be NULL. */
    const TrView *(*choose_variant)(const TrViewSettings *settings);

    /* Its results */
    TrResultSet needs;   /* beside the run */
    TrResultSet borrows; /* it shows these too, whenever the page beside it needs them */

    /* Its drawing. Unless the theme is wordless, that has a key. `bounds` lie on whole units, and on an image
     * `cr` has no transformation or clip. */
    void (*draw)(const TrScene *scene, const TrTheme *theme, TrRect bounds, cairo_t *cr);
    /* For a plot of the run, which can be zoomed: its kind of figure. Otherwise NULL. */
    const TrFigureKind *(*choose_figure)(const TrRun *run);
    gboolean shows_one_time; /* and not the whole run, so that a thumbnail shows the start */

    /* Its table */
    TrNumbers *(*tabulate)(const TrScene *scene, guint n_samples, TrInterrupt interrupt);
    gboolean is_sampled; /* it has `n_samples` rows */
};

/* Where a view's axes go within `bounds`: without words, they keep clear of a thumbnail's round corners. */
static inline TrRect tr_view_axes_bounds(const TrTheme *theme, TrRect bounds)
{
    return theme->is_wordless ? tr_rect_grow(bounds, -8) : bounds;
}
