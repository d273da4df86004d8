/* Says which lines of a time series are the equations' and which the individuals'. */
#pragma once

#include "app/state/lab.h"

#include <gtk/gtk.h>

/* Fills a TrWrapBox and keeps it up to date. It is hidden while there are no individuals. */
void tr_tallies_key_attach(GtkWidget *box, TrLab *lab);
