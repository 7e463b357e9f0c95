/* Runs a job again and again under an allocator that fails on request. */
#ifndef TESTS_GUEST_FAILING_MALLOC_H
#define TESTS_GUEST_FAILING_MALLOC_H

#include "beyondvoigt.h"

/* The job gives BV_OK only with its right result. Any other status than that or BV_ERROR_MEMORY
 * with a message fails the test. The allocations that count are those made by a loaded file whose
 * path contains this text, itself or through libc or libltdl. */
typedef struct {
    const char *file;
    bv_status (*job)(void);
    bv_error *error;
} starved_job;

/* Fails each of those allocations in turn, and no other. */
void fail_each_allocation(starved_job starved);

/* Lets each of them in turn take the last of the memory: from then on, every library in the process
 * has only what is freed. It also fails the test if one is refused whose path contains a text of
 * this NULL-terminated list, since those do not always survive that. */
void exhaust_at_each_allocation(starved_job starved, const char *const *fragile);

#endif
