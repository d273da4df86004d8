#pragma once

/* Where the program's data files are: `built` within the build folder, for a program that runs from there,
 * and otherwise `installed` within the prefix, wherever that has been moved. Free it with g_free(). */
char *tr_paths_find(const char *built, const char *installed);
