/* The drivers of ordinary differential equations. */

#pragma once

#include "solve/driver.h"

/* The automatic method. */
extern const TrDriver tr_driver_adaptive;

/* Any method with a tableau. */
extern const TrDriver tr_driver_fixed;
