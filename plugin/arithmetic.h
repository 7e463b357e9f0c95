/* Runs a call in IEEE's default arithmetic, whatever the host has set.
 *
 * Our error bounds need rounding to nearest. And absent values are NaN, and unused lanes hold
 * anything, which would end a host that traps exceptions, as Fortran's debugging builds do. */
#ifndef PLUGIN_ARITHMETIC_H
#define PLUGIN_ARITHMETIC_H

#include "simd/isa.h"

#include <fenv.h>

typedef struct {
    bool is_saved;
    fenv_t environment;
} host_arithmetic;

static inline void set_aside_arithmetic(host_arithmetic *host, bool is_needed) {
    host->is_saved = is_needed;
    if (is_needed) {
        fegetenv(&host->environment);
        fesetenv(FE_DFL_ENV);
    }
}

static inline void restore_arithmetic(const host_arithmetic *host) {
    if (host->is_saved)
        fesetenv(&host->environment);
}

#define DEFAULT_ARITHMETIC_IF(is_needed)                                           \
    host_arithmetic saved_arithmetic __attribute__((cleanup(restore_arithmetic))); \
    set_aside_arithmetic(&saved_arithmetic, is_needed)

/* An entry point that computes starts with one of these, which hold until it returns. The second is
 * for calls that may take only nanoseconds, and may leave the flags of exceptions raised. */
#define USE_DEFAULT_ARITHMETIC() DEFAULT_ARITHMETIC_IF(true)
#define USE_DEFAULT_ARITHMETIC_QUICKLY() DEFAULT_ARITHMETIC_IF(!isa_has_default_arithmetic())

#endif
