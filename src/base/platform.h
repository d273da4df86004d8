/* All that differs between operating systems. The rest of the code uses only standard C and its libraries. */

#pragma once

#include <glib.h>

/* The path of the running program; NULL where the system does not tell. */
char *tr_platform_program_path(void);

/* The path with every link followed; NULL if nothing is there. */
char *tr_platform_resolve_links(const char *path);

/* A claim on a folder. It ends with the process, however that ends. */
typedef struct TrFolderLock TrFolderLock;

/* NULL if the folder is missing or already claimed, with errno set. Where the file system has no locks, every
 * claim succeeds. */
TrFolderLock *tr_platform_lock_folder(const char *path);
void tr_platform_unlock_folder(TrFolderLock *lock);

/* Lets the calling thread, and those that it starts, give way to the others. */
void tr_platform_lower_thread_priority(void);

/* Hands freed memory back to the system. */
void tr_platform_trim_memory(void);

/* FALSE only for a machine that plainly has no GPU. */
gboolean tr_platform_may_have_gpu(void);
