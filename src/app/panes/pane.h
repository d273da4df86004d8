/* A pane is the widget that shows a view. In the main window it has its controls, and in a presentation only
 * the picture and its key.
 *
 * Signal: "sliders-chosen" (title, ids) when the user has selected something in the picture that has sliders.
 * Both are NULL when the selection is cleared. The ids are a GArray of guint. */

#pragma once

#include "app/state/lab.h"

#include <gtk/gtk.h>

#define TR_TYPE_PANE (tr_pane_get_type())
G_DECLARE_DERIVABLE_TYPE(TrPane, tr_pane, TR, PANE, GtkBox)

/* All but `bind` may be NULL. */
struct _TrPaneClass {
    GtkBoxClass parent;
    void (*bind)(TrPane *self, TrLab *lab, const TrView *view, gboolean is_presented);
    GtkWidget *(*get_tools)(TrPane *self);
    const TrViewport *(*get_zoom)(TrPane *self);
    void (*fit)(TrPane *self);
    void (*unselect)(TrPane *self);
};

/* The pane must already be in its window, to which it may add actions. `lab` must outlive the pane. */
void tr_pane_bind(TrPane *self, TrLab *lab, const TrView *view, gboolean is_presented);

/* The controls that belong beside the tabs, without a parent yet; or NULL. */
GtkWidget *tr_pane_get_tools(TrPane *self);

/* The viewport, if the user has zoomed or panned; otherwise NULL. */
const TrViewport *tr_pane_get_zoom(TrPane *self);

void tr_pane_fit(TrPane *self);
void tr_pane_unselect(TrPane *self);

/* For subclasses: emits "sliders-chosen". */
void tr_pane_choose_sliders(TrPane *self, const char *title, GArray *ids);
