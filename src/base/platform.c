#include "base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    LOW_PRIORITY = 10, /* as nice(1) gives by default */
};

struct TrFolderLock {
    int descriptor;
};

char *tr_platform_program_path(void)
{
    return g_file_read_link("/proc/self/exe", NULL);
}

char *tr_platform_resolve_links(const char *path)
{
    return realpath(path, NULL);
}

TrFolderLock *tr_platform_lock_folder(const char *path)
{
    int descriptor = g_open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    if (descriptor < 0)
        return NULL;
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        g_close(descriptor, NULL);
        errno = EWOULDBLOCK;
        return NULL;
    }
    return g_memdup2(&(TrFolderLock){descriptor}, sizeof(TrFolderLock));
}

void tr_platform_unlock_folder(TrFolderLock *lock)
{
    g_close(lock->descriptor, NULL);
    g_free(lock);
}

void tr_platform_lower_thread_priority(void)
{
#ifdef __linux__ /* Elsewhere this would slow the whole process. */
    setpriority(PRIO_PROCESS, 0, LOW_PRIORITY);
#endif
}

void tr_platform_trim_memory(void)
{
#ifdef __GLIBC__ /* glibc keeps freed memory, scattered over the heaps of the threads. */
    malloc_trim(0);
#endif
}

gboolean tr_platform_may_have_gpu(void)
{
#ifdef __linux__
    static const char *const others[] = {"/dev/nvidiactl", "/dev/dxg"}; /* NVIDIA's own driver, and WSL */
    g_autoptr(GDir) folder = g_dir_open("/dev/dri", 0, NULL);
    gboolean found = FALSE;
    for (const char *name = NULL; folder && (name = g_dir_read_name(folder));)
        found |= g_str_has_prefix(name, "renderD");
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
        found |= g_file_test(others[i], G_FILE_TEST_EXISTS);
    return found;
#else
    return TRUE;
#endif
}
