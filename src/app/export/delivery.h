/* Fills an order and hands it over, with a toast or an error. Each takes over the order's scene. */
#pragma once

#include "app/export/order.h"
#include "app/window.h"

/* Asks for the file above `dialog`, which is closed once one is chosen. */
void tr_delivery_save(TrWindow *window, GtkWindow *dialog, TrOrder order);

void tr_delivery_copy(TrWindow *window, TrOrder order);
