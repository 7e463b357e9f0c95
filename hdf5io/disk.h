/* Plain files: whole reads and writes, free space, and the system's errors as sentences. */
#ifndef HDF5IO_DISK_H
#define HDF5IO_DISK_H

#include "boundary.h"

#include <errno.h>

/* Reports errno as "cannot VERB PATH: cause". */
void set_system_error(bv_error *error, const char *verb, const char *path);
#define fail_system(error, verb, path)    \
    (set_system_error(error, verb, path), \
     (bv_status)(errno == ENOMEM ? BV_ERROR_MEMORY : BV_ERROR_IO))

/* Each moves all of the bytes, or gives false and sets errno. */
bool disk_write(int descriptor, const void *bytes, size_t count, uint64_t offset);
bool disk_read(int descriptor, void *bytes, size_t count, uint64_t offset);

/* Writes as disk_write does, for a file that may be far larger than memory. Each time that enough
 * has gathered, which *backlog counts from 0, it is sent on its way to the disk, and what arrived
 * earlier leaves the system's cache. Nothing waits for the disk. */
bool disk_stream(int descriptor, const void *bytes, size_t count, uint64_t offset,
                 uint64_t *backlog);

/* Refuses unless the file may grow to this size, and claims the space where the file system can.
 * The file's length stays. path names it in a message. */
bv_status disk_reserve(int descriptor, uint64_t size, const char *path, bv_error *error);

/* Seconds on a clock that only goes forward. */
double disk_clock(void);

#endif
