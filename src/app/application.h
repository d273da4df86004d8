#pragma once

#include <adwaita.h>

/* The program: it opens windows, one for each file that it is given. */
AdwApplication *tr_application_new(void);
