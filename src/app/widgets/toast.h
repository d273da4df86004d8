/* Passing messages. */
#pragma once

#include <adwaita.h>

/* Takes `toast`, and shows it after those before it. Use this instead of adw_toast_overlay_add_toast(). */
void tr_toast_show(AdwToastOverlay *overlay, AdwToast *toast);
