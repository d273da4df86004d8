/* One scenario's window. */
#pragma once

#include "app/panel/side-panel.h"
#include "plot/scene.h"

#include <adwaita.h>

#define TR_TYPE_WINDOW (tr_window_get_type())
G_DECLARE_FINAL_TYPE(TrWindow, tr_window, TR, WINDOW, AdwApplicationWindow)

/* A window on the default example, or on `file` if that is given and can be read. It is shown at once. */
TrWindow *tr_window_open(GtkApplication *application, GFile *file);

/* The same, not yet shown. */
TrWindow *tr_window_new(GtkApplication *application, GFile *file);

TrDocument *tr_window_get_document(TrWindow *self);
TrFitter *tr_window_get_fitter(TrWindow *self);
TrSidePanel *tr_window_get_panel(TrWindow *self);

/* While a file is being chosen, read or written, the window starts no other such task, and closing waits. */
void tr_window_hold(TrWindow *self);
void tr_window_release(TrWindow *self);
gboolean tr_window_is_held(TrWindow *self);

/* A passing message. With `details` it stays, and has a button that shows them. */
void tr_window_toast(TrWindow *self, const char *message, const char *details);

void tr_window_fit_plots(TrWindow *self);

/* Moves the focus to the plots, or from them to the panel. */
void tr_window_cross_focus(TrWindow *self);

/* The view that has the focus or is alone; otherwise the time series. */
TrPicture tr_window_get_picture(TrWindow *self);

/* As it is on the screen, with its zoom and its playhead. Clear it with tr_scene_clear(). */
TrScene tr_window_dup_scene(TrWindow *self, TrPicture picture);

/* Lets go of what is selected in the food web, so that all sliders are listed again. */
void tr_window_unselect(TrWindow *self);
