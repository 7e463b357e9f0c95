/* Makes sure of memory before a library needs it. */
#define _GNU_SOURCE /* MAP_ANONYMOUS */
#include "room.h"

#include <errno.h>
#include <stdint.h>
#include <sys/mman.h>

enum { ROUTINE_BYTES = 32 << 20, RESERVE_BYTES = 8 << 20, LEAST_RESERVE_BYTES = 1 << 16 };

/* Private and writable, so it counts against every limit that malloc's memory does. Unlike a block
 * from malloc, it leaves the host's heap as it is. */
static void *claim(size_t size) {
    int before = errno;
    void *start = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    errno = before;
    return start == MAP_FAILED ? NULL : start;
}

bool room_for(size_t extra) {
    void *start = extra < SIZE_MAX - ROUTINE_BYTES ? claim(ROUTINE_BYTES + extra) : NULL;
    if (start)
        munmap(start, ROUTINE_BYTES + extra);
    return start != NULL;
}

void room_keep(room_reserve *reserve) {
    for (size_t size = RESERVE_BYTES; size > reserve->size && size >= LEAST_RESERVE_BYTES;
         size /= 2) {
        void *start = claim(size);
        if (start) {
            room_release(reserve);
            *reserve = (room_reserve){start, size};
        }
    }
}

void room_release(room_reserve *reserve) {
    if (reserve->start)
        munmap(reserve->start, reserve->size);
    *reserve = (room_reserve){0};
}
