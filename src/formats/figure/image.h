/* One view as an image file: titled, with a key, on white. */
#pragma once

#include "formats/figure/paper.h"

#define TR_USUAL_IMAGE_SIZE ((TrSize){1800, 1200})

enum {
    TR_SHORTEST_SIDE = 300,
    TR_LONGEST_SIDE = 8000,
};

/* Fails if a side is out of range. */
gboolean tr_export_check_size(double width, double height, GError **error);
