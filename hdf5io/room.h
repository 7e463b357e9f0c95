/* Makes sure of memory before a library needs it.
 *
 * HDF5, libarchive and Jansson crash, exit or give wrong results when some of their allocations
 * fail. So we call them only while the process can get more than they will ask for. The room is
 * address space that is never touched, and takes no real memory. */
#ifndef HDF5IO_ROOM_H
#define HDF5IO_ROOM_H

#include <stdbool.h>
#include <stddef.h>

/* Whether there is room for a library's routine needs, and this many bytes more. */
bool room_for(size_t extra);

/* Room that is kept for cleaning up after room_for has said no. Start it zeroed. */
typedef struct {
    void *start;
    size_t size;
} room_reserve;

/* Takes what it lacks, or as much of that as there is. */
void room_keep(room_reserve *reserve);
void room_release(room_reserve *reserve);

#endif
