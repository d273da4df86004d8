/* What the analysis found: a sentence, then the equilibria and the invariant. */
#pragma once

#include "app/state/lab.h"

#include <adwaita.h>

#define TR_TYPE_FINDINGS_PANEL (tr_findings_panel_get_type())
G_DECLARE_FINAL_TYPE(TrFindingsPanel, tr_findings_panel, TR, FINDINGS_PANEL, AdwBin)

/* `lab` must outlive the panel. */
void tr_findings_panel_bind(TrFindingsPanel *self, TrLab *lab);
