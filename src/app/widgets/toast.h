/* Shows toasts, the brief messages at the foot of a window. */
#pragma once

#include <adwaita.h>

/* Takes ownership of `toast`, and shows it after any earlier toasts, unless it repeats the last one and that
 * is still there. Use this instead of adw_toast_overlay_add_toast(). */
void tr_toast_show(AdwToastOverlay *overlay, AdwToast *toast);
