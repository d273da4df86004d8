/* The families that several formats may join. A format with a purpose of its own can define its own. */

#pragma once

#include "formats/format.h"

extern const TrFormatFamily tr_family_figure;
extern const TrFormatFamily tr_family_table;
extern const TrFormatFamily tr_family_script;
