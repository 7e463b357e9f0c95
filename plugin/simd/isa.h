/* Which instruction set runs, and how a kernel's versions are named and chosen.
 *
 * A kernel file is compiled once for each set (see kernels.h), and defines a table with
 * ISA_NAME(table). Its plain C front end declares the versions with ISA_DECLARE(type, table), and
 * gets a pointer to the one in use with ISA_SELECT(table). */
#ifndef PLUGIN_SIMD_ISA_H
#define PLUGIN_SIMD_ISA_H

#include "beyondvoigt.h"

#include <stdbool.h>

/* Doubles in the widest vector. Arrays that kernels read or write whole are padded to this. */
#define MAX_LANES 8

enum { ISA_BASELINE, ISA_AVX2, ISA_AVX512, ISA_NEON };

/* Set once, at load. */
extern int isa_in_use __attribute__((visibility("hidden")));
extern int isa_refused __attribute__((visibility("hidden")));

bv_status isa_explain_refusal(bv_error *error);
const char *isa_name(void);

/* Every entry point that computes calls this first: it fails if BEYONDVOIGT_ISA cannot be met. */
static inline bv_status isa_check(bv_error *error) {
    return isa_refused ? isa_explain_refusal(error) : BV_OK;
}

/* Whether it is known that rounding is to nearest, with no traps and no flushing to zero. */
static inline bool isa_has_default_arithmetic(void) {
#if defined(__x86_64__)
    return (__builtin_ia32_stmxcsr() & ~0x3fu) == 0x1f80; /* the low bits are flags */
#elif defined(__aarch64__)
    uint64_t control;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    return control == 0;
#else
    return false;
#endif
}

#define ISA_HIDDEN __attribute__((visibility("hidden")))
#if defined(__x86_64__)
#define ISA_DECLARE(type, table) \
    extern ISA_HIDDEN const type table##_baseline, table##_avx2, table##_avx512
#define ISA_SELECT(table)                         \
    (isa_in_use == ISA_AVX2     ? &table##_avx2   \
     : isa_in_use == ISA_AVX512 ? &table##_avx512 \
                                : &table##_baseline)
#elif defined(__aarch64__)
#define ISA_DECLARE(type, table) extern ISA_HIDDEN const type table##_baseline, table##_neon
#define ISA_SELECT(table) (isa_in_use == ISA_NEON ? &table##_neon : &table##_baseline)
#else
#define ISA_DECLARE(type, table) extern ISA_HIDDEN const type table##_baseline
#define ISA_SELECT(table) (&table##_baseline)
#endif

#endif
