/* The families that several formats can share. A format that fits none of them defines its own. */

#pragma once

#include "formats/format.h"

extern const TrFormatFamily tr_family_figure;
extern const TrFormatFamily tr_family_table;
extern const TrFormatFamily tr_family_script;
