/* The wing series, in real arithmetic where the line allows it. */
#include "profile/series.h"

/* The commonest cases have real parameters and constant lengths, and are unrolled. */
#define number double
#define NAMED(name) name##_unrolled
#define NUMBER(z) creal(z)
#define LENGTH(n) ((void)(n), NEAR_TERMS)
#define LINKAGE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 17")
#include "profile/series_body.h"

#define number double
#define NAMED(name) name##_real
#define NUMBER(z) creal(z)
#define LENGTH(n) (n)
#define LINKAGE static
#define UNROLLED
#include "profile/series_body.h"

#define number double complex
#define NAMED(name) name##_complex
#define NUMBER(z) (z)
#define LENGTH(n) (n)
#define LINKAGE static
#define UNROLLED
#include "profile/series_body.h"

static void fill_voigt(shape_model *m, int n) {
    double term = 1;
    for (int k = 0; k < n; k += 2) {
        m->series[k] = term;
        m->series[k + 1] = 0;
        term *= -0.5 * (k + 1) * m->d * m->d;
    }
}

void series_extend(shape_model *m, int n) {
    if (m->n_series >= n)
        return;
    m->n_series = n;
    if (m->voigt)
        fill_voigt(m, n);
    else if (m->real && n == FAR_TERMS)
        fill_value_unrolled(m, FAR_TERMS);
    else if (m->real && n <= NEAR_TERMS + GUARD_TERMS)
        fill_value_unrolled(m, m->n_series = NEAR_TERMS + GUARD_TERMS);
    else if (m->real)
        fill_value_real(m, n);
    else
        fill_value_complex(m, n);
}

/* Term k goes as d^k. Dividing by d would not serve a Lorentz line. */
static void differentiate_voigt(const shape_model *m, int n, series_derivatives *by) {
    double complex *by_s = by->slopes[BY_S], *by_d = by->slopes[BY_D];
    by_s[0] = by_d[0] = by_d[1] = 0;
    for (int k = 1; k < n; k++)
        by_s[k] = -k * creal(m->series[k - 1]);
    for (int k = 2; k < n; k++)
        by_d[k] = 0.5 * k * m->d * creal(by_s[k - 1]);
}

void series_differentiate(const shape_model *m, int n, int n_slopes, bool by_zeta,
                          series_derivatives *by) {
    if (m->voigt && n_slopes <= BY_Q && !by_zeta)
        differentiate_voigt(m, n, by);
    else if (m->real && n == NEAR_TERMS)
        fill_slopes_unrolled(m, NEAR_TERMS, n_slopes, by_zeta, by);
    else if (m->real)
        fill_slopes_real(m, n, n_slopes, by_zeta, by);
    else
        fill_slopes_complex(m, n, n_slopes, by_zeta, by);
}
