/* Imports a table of counts from a file or from the clipboard. */
#pragma once

#include "app/session.h"

/* Whether the file's name marks it as a table or a workbook, and not a scenario. */
gboolean tr_importing_wants(GFile *file);

void tr_importing_open_file(TrSession *session, GFile *file);
void tr_importing_choose(TrSession *session);
void tr_importing_paste(TrSession *session);
