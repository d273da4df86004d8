/* Precompiled, because reading these headers takes longer than compiling most of the window's files. */
#include <adwaita.h>
