/* Plain files: whole reads and writes, free space, and the system's errors as sentences. */
#define _GNU_SOURCE
#include "disk.h"

#include <fcntl.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

/* A smaller file stays in the cache, for whoever reads it next. */
enum { BACKLOG_BYTES = 64 << 20 };

void set_system_error(bv_error *error, const char *verb, const char *path) {
    int number = errno;
    char buffer[128] = "";
#ifdef __GLIBC__
    const char *cause = strerror_r(number, buffer, sizeof buffer);
#else
    const char *cause = strerror_r(number, buffer, sizeof buffer) == 0 ? buffer : "unknown error";
#endif
    set_error(error, "cannot %s %s: %s", verb, path, cause);
    errno = number;
}

/* Accounts for one read or write. False if there is no point in another. */
static bool advance(ssize_t moved, size_t *done) {
    if (moved > 0)
        *done += (size_t)moved;
    else if (moved == 0)
        errno = EIO;
    return moved > 0 || errno == EINTR;
}

bool disk_write(int descriptor, const void *bytes, size_t count, uint64_t offset) {
    for (size_t done = 0; done < count;) {
        const char *rest = (const char *)bytes + done;
        if (!advance(pwrite(descriptor, rest, count - done, (off_t)(offset + done)), &done))
            return false;
    }
    return true;
}

bool disk_stream(int descriptor, const void *bytes, size_t count, uint64_t offset,
                 uint64_t *backlog) {
    if (!disk_write(descriptor, bytes, count, offset))
        return false;
    *backlog += count;
    if (*backlog >= BACKLOG_BYTES) {
        *backlog = 0;
#ifdef POSIX_FADV_DONTNEED
        posix_fadvise(descriptor, 0, 0, POSIX_FADV_DONTNEED); /* advice, so it may fail */
#endif
    }
    return true;
}

bool disk_read(int descriptor, void *bytes, size_t count, uint64_t offset) {
    for (size_t done = 0; done < count;)
        if (!advance(pread(descriptor, (char *)bytes + done, count - done, (off_t)(offset + done)),
                     &done))
            return false;
    return true;
}

bv_status disk_reserve(int descriptor, uint64_t size, const char *path, bv_error *error) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY &&
        size > limit.rlim_cur)
        return fail(error, BV_ERROR_IO,
                    "cannot write %s: it needs %.1f MB, and the limit on file size (ulimit -f) is "
                    "%.1f MB",
                    path, 1e-6 * (double)size, 1e-6 * (double)limit.rlim_cur);

    struct stat file;
    struct statvfs disk;
    if (fstat(descriptor, &file) != 0)
        return fail_system(error, "write", path);
    /* Some network and user-space file systems report no blocks at all. */
    if (fstatvfs(descriptor, &disk) == 0 && disk.f_blocks > 0) {
        double room =
            (double)disk.f_bavail * (double)disk.f_frsize + 512.0 * (double)file.st_blocks;
        if ((double)size > room)
            return fail(error, BV_ERROR_IO,
                        "cannot write %s: it needs %.1f MB, and the disk has space for %.1f MB",
                        path, 1e-6 * (double)size, 1e-6 * room);
    }
#ifdef FALLOC_FL_KEEP_SIZE
    if (size > 0 && fallocate(descriptor, FALLOC_FL_KEEP_SIZE, 0, (off_t)size) != 0 &&
        (errno == ENOSPC || errno == EDQUOT || errno == EFBIG))
        return fail_system(error, "write", path);
#endif
    return BV_OK;
}

double disk_clock(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
