#pragma once

#include <adwaita.h>

/* The program: it opens windows, one for each file that it is given. */
AdwApplication *tr_application_new(void);

/* Each argument is an option, a path or an example's id. Returns the exit status. */
int tr_application_run(AdwApplication *application, int argc, char **argv);
