/* Runs a call in IEEE's default arithmetic, whatever the host has set.
 *
 * Numbers must be read and narrowed with rounding to nearest, and HDF5 1.14 crashes if it starts in
 * another mode. Absent values are NaN, which would end a host that traps exceptions. */
#ifndef HDF5IO_ARITHMETIC_H
#define HDF5IO_ARITHMETIC_H

#include <fenv.h>

static inline void restore_arithmetic(const fenv_t *host) {
    fesetenv(host);
}

/* An entry point that handles numbers or opens a file starts with this. It holds until the return.
 */
#define USE_DEFAULT_ARITHMETIC()                                         \
    fenv_t host_arithmetic __attribute__((cleanup(restore_arithmetic))); \
    fegetenv(&host_arithmetic);                                          \
    fesetenv(FE_DFL_ENV)

#endif
