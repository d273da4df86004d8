#pragma once

#include <glib.h>

/* From an array of TrWebLink, fills `levels` for `n` species and returns how many there are. A species stands
 * one above its highest food, and no lower than one that passes or infects into it. A link that would close a
 * circle is passed over. */
guint tr_trophic_levels(const GArray *links, guint n, guint *levels);
