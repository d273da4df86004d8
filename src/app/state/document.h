/* The open scenario, its history and its file. Every edit goes through here.
 *
 * Signals, in this order: "replaced" when another scenario is opened; "revised" when its wording has changed,
 * so that indices into it may have too; "changed" after every change; "turned" when the page or the choice of
 * plots has. Apart from those, "refused" (message) when an edit fails its check and its caller does not say
 * so. */
#pragma once

#include "views/views.h"

#include <gio/gio.h>

#define TR_TYPE_DOCUMENT (tr_document_get_type())
G_DECLARE_FINAL_TYPE(TrDocument, tr_document, TR, DOCUMENT, GObject)

TrDocument *tr_document_new(const TrScenario *scenario);

/* Starts afresh. An example has no `file`. `version` is from tr_file_version(). */
void tr_document_replace(TrDocument *self, const TrScenario *opened, GFile *file, const char *version);

const TrScenario *tr_document_get_scenario(TrDocument *self);

/* The scenario as it was opened, which is what a reset returns to. */
const TrScenario *tr_document_get_original(TrDocument *self);

/* A copy to change and then commit. */
TrScenario *tr_document_edit(TrDocument *self);

/* Makes `edited` the scenario, as one step to undo. If it fails its check, nothing changes. */
gboolean tr_document_commit(TrDocument *self, const TrScenario *edited, GError **error);

/* The same for a control that has no place for an error: the signal "refused" carries it to the user. */
gboolean tr_document_apply(TrDocument *self, const TrScenario *edited);

/* The same for a keystroke that leaves `text` in `field`. Keystrokes in one field are a single step, until
 * one deletes after an insertion or the typing is ended. */
gboolean tr_document_type(TrDocument *self, const TrScenario *edited, gconstpointer field, const char *text);
void tr_document_end_typing(TrDocument *self);

/* The page and the plots in view are saved, but choosing them is no edit. They are kept apart, and are in no
 * scenario but this. */
TrScenario *tr_document_dup_for_saving(TrDocument *self);
void tr_document_set_page(TrDocument *self, const TrView *page);
TrPlots tr_document_get_plots(TrDocument *self); /* the time series alone, if no page is offered */
void tr_document_set_plots(TrDocument *self, TrPlots plots);

/* The page in view, which is the one chosen unless that is not offered; NULL if none is. */
const TrView *tr_document_get_page(TrDocument *self);

/* The view on that page: its own, or a variant. */
const TrView *tr_document_get_beside(TrDocument *self);

/* The results that the views on show need or borrow. */
TrResultSet tr_document_get_needs(TrDocument *self);

/* Whatever is committed while a drag lasts is a single step. */
void tr_document_set_dragging(TrDocument *self, gboolean dragging);
/* Ends the drag, and drops what it did. */
void tr_document_cancel_drag(TrDocument *self);

gboolean tr_document_is_dragging(TrDocument *self);

gboolean tr_document_can_undo(TrDocument *self);
gboolean tr_document_can_redo(TrDocument *self);
void tr_document_undo(TrDocument *self);
void tr_document_redo(TrDocument *self);

GFile *tr_document_get_file(TrDocument *self);
const char *tr_document_get_file_version(TrDocument *self);
gboolean tr_document_is_modified(TrDocument *self);

/* Notes that `saved`, which may since have been edited, is now in `file`. */
void tr_document_mark_saved(TrDocument *self, const TrScenario *saved, GFile *file, const char *version);

/* For recovered work, which counts as modified until it is saved. */
void tr_document_mark_unsaved(TrDocument *self);

/* The id of the example that was opened, until it is saved or replaced; otherwise NULL. */
const char *tr_document_get_example(TrDocument *self);
void tr_document_set_example(TrDocument *self, const char *id);

/* The title, or else the file's name. */
char *tr_document_dup_name(TrDocument *self);
