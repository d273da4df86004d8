/* What the user has asked to export. It is filled on a thread. */
#pragma once

#include "formats/figure/image.h"

typedef enum {
    TR_PRODUCT_FIGURE,
    TR_PRODUCT_TABLE,
    TR_PRODUCT_REPORT,
    TR_PRODUCT_SCRIPT,
} TrProduct;

typedef struct {
    TrProduct product;
    TrScene scene;
    TrImageFormat format;
    TrSize size;
    guint n_samples;
    char decimal;
    gboolean for_pasting;
} TrOrder;

/* With the user's preferences. It takes over the scene's references. */
TrOrder tr_order_new(TrProduct product, TrScene scene);

/* NULL, with no error, if it is interrupted. */
GBytes *tr_order_fill(const TrOrder *order, TrInterrupt interrupt, GError **error);
