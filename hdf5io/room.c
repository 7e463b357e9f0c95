/* Makes sure of memory before a library needs it. */
#define _GNU_SOURCE /* MAP_ANONYMOUS, syscall */
#include "room.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { ROUTINE_BYTES = 32 << 20, RESERVE_BYTES = 8 << 20, LEAST_RESERVE_BYTES = 1 << 16 };

/* Private and writable, so it counts against every limit that malloc's memory does. Unlike a block
 * from malloc, it leaves the host's heap as it is. */
static void *claim(size_t size) {
    int before = errno;
    void *start = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    errno = before;
    return start == MAP_FAILED ? NULL : start;
}

/* glibc serves every thread but the first from heaps that it cuts out of 128 MB of address space.
 * Where it cannot get that, each allocation takes a page. */
static size_t routine_bytes(void) {
#ifdef __GLIBC__
    if (syscall(SYS_gettid) != getpid())
        return ROUTINE_BYTES + (128 << 20);
#endif
    return ROUTINE_BYTES;
}

bool room_for(size_t extra) {
    size_t size = routine_bytes() + extra;
    void *start = size > extra ? claim(size) : NULL;
    if (start)
        munmap(start, size);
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
