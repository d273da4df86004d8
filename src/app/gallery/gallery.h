/* The examples by topic, with pictures and a search, and a blank model to start from. */
#pragma once

#include <adwaita.h>

#define TR_TYPE_GALLERY (tr_gallery_get_type())
G_DECLARE_FINAL_TYPE(TrGallery, tr_gallery, TR, GALLERY, AdwWindow)

/* Shows `parent`'s gallery, creating it if necessary. A choice activates the parent's "win.open-example" or
 * "win.new-model". */
void tr_gallery_show(GtkWindow *parent);
