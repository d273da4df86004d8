/* Keeps a run in step with a document, and holds what a window's plots share.
 *
 * Signals: "renewed" before the first "changed" of a newly opened scenario; "changed" when the run, the ghost
 * or the view has; "cursor-moved". Until the first "changed" there is no run. */
#pragma once

#include "app/state/document.h"
#include "solve/run.h"

#define TR_TYPE_LAB (tr_lab_get_type())
G_DECLARE_FINAL_TYPE(TrLab, tr_lab, TR, LAB, GObject)

TrLab *tr_lab_new(TrDocument *document);

TrDocument *tr_lab_get_document(TrLab *self);

/* The newest run, which may lag behind the document. */
const TrRun *tr_lab_get_run(TrLab *self);

/* The run from before the present drag; NULL outside a drag. */
const TrRun *tr_lab_get_ghost(TrLab *self);

/* The times in view, which get the finest detail; empty for the whole run. */
void tr_lab_set_focus(TrLab *self, TrRange times);

/* The time that the user points at, or NAN. */
double tr_lab_get_cursor(TrLab *self);
void tr_lab_set_cursor(TrLab *self, double time);
