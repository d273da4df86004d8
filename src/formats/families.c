#include "formats/families.h"

#include <glib/gi18n.h>

const TrFormatFamily tr_family_figure = {N_("Figure"), TR_CONTENT_IMAGE, N_("Export Figure"), N_("Figures")};
const TrFormatFamily tr_family_table = {N_("Table"), TR_CONTENT_TABLE, N_("Export Table"), N_("Tables")};
const TrFormatFamily tr_family_script = {N_("Script"), TR_CONTENT_TEXT, N_("Export Script"),
                                         N_("Python Scripts"), N_("Python script")};
