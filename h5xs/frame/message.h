/* Messages on standard error, and the exit statuses that go with them.
 * Throughout h5xs, a function that returns int returns 0, or an exit status whose message is out.
 */
#ifndef H5XS_MESSAGE_H
#define H5XS_MESSAGE_H

#include "frame/advice.h"

#include <beyondvoigt.h>
#include <stdbool.h>

enum { STATUS_FAILED = 1, STATUS_MISUSE = 2 };

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* Returns from the calling function if the call failed. */
#define TRY(call)                  \
    do {                           \
        int tried_status = (call); \
        if (tried_status != 0)     \
            return tried_status;   \
    } while (0)

#define NEW_ERROR \
    { .size = sizeof(bv_error) }

PRINTF_LIKE(1) void print_error(const char *format, ...);
PRINTF_LIKE(1) void warn(const char *format, ...);
PRINTF_LIKE(1) void note(const char *format, ...); /* a line of a summary */

/* Macros, so that compilers and analysers see that the status is not 0. */
#define fail(...) (print_error(__VA_ARGS__), STATUS_FAILED)   /* bad data, or a failed run */
#define misuse(...) (print_error(__VA_ARGS__), STATUS_MISUSE) /* bad usage */
#define out_of_memory() fail("out of memory")

/* Turns the outcome of a module's call into 0, or into its message and an exit status. */
static inline int checked(bv_status status, const bv_error *error) {
    if (status == BV_OK)
        return 0;
    const char *message = status == BV_ERROR_CANCELLED ? "interrupted" : error->message;
    print_error("%s%s", message, option_advice(message));
    return status == BV_ERROR_ARGUMENT ? STATUS_MISUSE : STATUS_FAILED;
}

static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

/* Draws a line that the next one, or the next message, replaces. NULL removes it. */
void show_status_line(const char *text);

/* For a process that speaks through another: prints nothing from now on, but keeps the first
 * error for held_error. */
void hold_messages(void);
const char *held_error(void);

#endif
