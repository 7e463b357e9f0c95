/* Runs a job again and again under an allocator that fails on request. */
#define _GNU_SOURCE /* dl_iterate_phdr */
#include "failing_malloc.h"

#include <check.h>
#include <errno.h>
#include <execinfo.h>
#include <link.h>
#include <malloc.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
#define REAL(name) __interceptor_##name
#else
#define REAL(name) __libc_##name
#endif

/* AddressSanitizer allocates before it is ready to check anything. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))
#define REPLACEMENT UNCHECKED __attribute__((visibility("default")))

void *REAL(malloc)(size_t size);
void *REAL(calloc)(size_t count, size_t size);
void *REAL(realloc)(void *block, size_t size);
void *REAL(memalign)(size_t alignment, size_t size);

void REAL(free)(void *block);

static const char *target;
static atomic_long countdown;
static const char *const *fragile_files; /* NULL if one allocation fails alone */
static atomic_bool is_exhausted;
static atomic_long spare; /* the bytes that there are, once memory is exhausted */
static const char *_Atomic refused_file;

struct search {
    uintptr_t address;
    const char *file;
};

static int look_in(struct dl_phdr_info *object, size_t size, void *data) {
    (void)size;
    struct search *search = data;
    for (const ElfW(Phdr) *part = object->dlpi_phdr; part < object->dlpi_phdr + object->dlpi_phnum;
         part++)
        if (part->p_type == PT_LOAD &&
            search->address - (object->dlpi_addr + part->p_vaddr) < part->p_memsz) {
            search->file = object->dlpi_name;
            return 1;
        }
    return 0;
}

/* dladdr would do, but it also searches every symbol of the file. */
static const char *file_of(void *address) {
    struct search search = {(uintptr_t)address, ""};
    dl_iterate_phdr(look_in, &search);
    return search.file;
}

static bool is_go_between(const char *file) {
    return strstr(file, "/libc.so") || strstr(file, "/libasan.so") || strstr(file, "/libltdl.so");
}

static const char *owner_of(void *caller) {
    void *frames[16];
    int depth = backtrace(frames, 16), i = 0;
    while (i < depth && frames[i] != caller)
        i++;
    while (i < depth && is_go_between(file_of(frames[i])))
        i++;
    return i < depth ? file_of(frames[i]) : "";
}

/* What HDF5 calls back lives on the room that was found for HDF5. */
static bool is_inside_hdf5(void) {
    void *frames[8];
    int depth = backtrace(frames, 8);
    while (depth > 0 && !strstr(file_of(frames[depth - 1]), "/libhdf5"))
        depth--;
    return depth > 0;
}

/* Most allocations come from a few places in HDF5, so those are remembered. */
static bool is_bystander(void *caller) {
    static _Thread_local void *known[256];
    void **slot = &known[(size_t)caller % 251];
    if (*slot != caller) {
        const char *file = file_of(caller);
        if (is_go_between(file) || strstr(file, target))
            return false;
        *slot = caller;
    }
    return true;
}

static bool exceeds_spare(void *caller, size_t size) {
    if ((long)size <= spare)
        return false;
    const char *owner = owner_of(caller);
    for (const char *const *file = fragile_files; *file; file++)
        if (strstr(owner, *file))
            refused_file = owner;
    return *owner; /* the test itself goes on */
}

static bool is_the_chosen_one(void *caller) {
    return !is_bystander(caller) && strstr(owner_of(caller), target) &&
           !(fragile_files && is_inside_hdf5()) && --countdown == 0;
}

UNCHECKED static bool must_fail(void *caller, size_t size) {
    bool fails = false;
    if (is_exhausted) {
        fails = exceeds_spare(caller, size);
    } else if (countdown > 0 && is_the_chosen_one(caller)) {
        fails = !fragile_files;
        spare = (long)size;
        is_exhausted = !fails;
    }
    if (fails)
        errno = ENOMEM;
    return fails;
}

UNCHECKED static long size_of(void *block) {
    return is_exhausted && block ? (long)malloc_usable_size(block) : 0;
}

UNCHECKED static void *charge(void *block) {
    spare -= size_of(block);
    return block;
}

#define MUST_FAIL(size) must_fail(__builtin_return_address(0), size)

REPLACEMENT void *malloc(size_t size) {
    return MUST_FAIL(size) ? NULL : charge(REAL(malloc)(size));
}

REPLACEMENT void *calloc(size_t count, size_t size) {
    return MUST_FAIL(count * size) ? NULL : charge(REAL(calloc)(count, size));
}

REPLACEMENT void *realloc(void *block, size_t size) {
    if (MUST_FAIL(size))
        return NULL;
    spare += size_of(block);
    return charge(REAL(realloc)(block, size));
}

REPLACEMENT void *aligned_alloc(size_t alignment, size_t size) {
    return MUST_FAIL(size) ? NULL : charge(REAL(memalign)(alignment, size));
}

REPLACEMENT int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = MUST_FAIL(size) ? NULL : charge(REAL(memalign)(alignment, size));
    return *block ? 0 : ENOMEM;
}

REPLACEMENT void free(void *block) {
    spare += size_of(block);
    REAL(free)(block);
}

REPLACEMENT void *mmap(void *start, size_t size, int access, int flags, int file, off_t offset) {
    if (MUST_FAIL(size))
        return MAP_FAILED;
    spare -= (long)size;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): syscall gives addresses as numbers */
    return (void *)syscall(SYS_mmap, start, size, access, flags, file, offset);
}

REPLACEMENT int munmap(void *start, size_t size) {
    spare += (long)size;
    return (int)syscall(SYS_munmap, start, size);
}

static void starve(starved_job starved, const char *const *fragile) {
    void *frame;
    backtrace(&frame, 1); /* its first call loads a library, which allocates */
    target = starved.file;
    fragile_files = fragile;
    long number = 0, refusals = 0;
    for (bool reached = true; reached;) {
        starved.error->message[0] = '\0';
        countdown = ++number;
        bv_status status = starved.job();
        is_exhausted = false;
        reached = atomic_exchange(&countdown, 0) <= 0;
        ck_assert_msg(!refused_file, "after allocation %ld, %s had no memory", number,
                      refused_file);
        ck_assert_msg(status == BV_OK ||
                          (reached && status == BV_ERROR_MEMORY && *starved.error->message),
                      "allocation %ld gave status %d: %s", number, status, starved.error->message);
        refusals += status != BV_OK;
    }
    ck_assert_int_gt(refusals, 0);
    printf("%s: %s at %ld allocations, and %ld refusals\n", target,
           fragile ? "exhaustion" : "a failure", number - 1, refusals);
}

void fail_each_allocation(starved_job starved) {
    starve(starved, NULL);
}

void exhaust_at_each_allocation(starved_job starved, const char *const *fragile) {
    starve(starved, fragile);
}

/* LeakSanitizer ignores the system loader's own blocks only if it calls malloc directly. */
REPLACEMENT const char *__lsan_default_suppressions(void);
REPLACEMENT const char *__lsan_default_suppressions(void) {
    return "leak:ld-linux";
}
