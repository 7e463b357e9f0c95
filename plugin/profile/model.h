/* One line, made ready for the kernels. docs/methods.md derives what is used here.
 *
 * Lengths are in the line's own unit, the largest of its widths, so that any width may vanish. With
 * s = y - ix, the line is Re(weight F(s)). F is a short series in 1/s far out, a longer one nearer
 * in, and a closed form in the core. */
#ifndef PLUGIN_PROFILE_MODEL_H
#define PLUGIN_PROFILE_MODEL_H

#include "profile/coefficients.h"
#include "profile/profile.h"

#include <complex.h>
#include <math.h>
#include <string.h>

#ifndef CMPLX /* glibc withholds it from clang */
#define CMPLX(re, im) __builtin_complex((double)(re), (double)(im))
#endif

#define PI 3.14159265358979323846
#define SQRT_PI 1.77245385090551602730
#define LN2 0.69314718055994530942
#define SQRT_LN2 0.83255461115769775635
/* exp(-x^2) underflows beyond this x^2. */
#define GAUSSIAN_END 746.0

/* Three terms beyond a series' end tell where it holds. */
enum { GUARD_TERMS = 3, MAX_SERIES = FINE_NEAR_TERMS + GUARD_TERMS, TAYLOR_TERMS = 16 };

/* r (even(r) + x odd(r)), with r = 1/|s|^2. */
typedef struct {
    double even[FINE_NEAR_TERMS], odd[FINE_NEAR_TERMS];
} wing_polynomial;

typedef enum {
    CORE_GAUSSIAN, /* no collisions, real weight */
    CORE_PAIRS,    /* Voigt with a real weight: real arithmetic alone */
    CORE_CLOSED,   /* W(z-) - W(z+) */
    CORE_SDR,      /* the same, for values alone, where q and zeta are real and kappa is 0 */
    CORE_POLES,    /* the same difference, taken pole by pole so that nothing cancels */
    CORE_TAYLOR    /* a merged group of Voigt lines */
} core_kind;

/* All but CORE_POLES work in Doppler units. */
typedef struct {
    core_kind kind;
    double scale, limit; /* the core's x is scale times the line's, and holds within the limit */
    double y, d;
    double complex slow, q, inverse_q, zeta, kappa, weight; /* slow = y + zeta - 3q/2 */
    bool has_q, has_zeta, has_kappa;
    bool small_q; /* z+ is large enough for W's asymptotic series */
    bool fine_dawson;
    const rational *rational; /* NULL close to the real axis: a Gaussian plus Dawson's integral */
    int n_pairs;
    double pairs[4][MAX_PAIRS + 1];
    const double complex *taylor;
} line_core;

typedef struct {
    const grade *grade;
    double scale, shift; /* x = scale (wavenumber - centre) + shift */
    double y, d;         /* gamma0, and the Doppler half width at 1/e */
    double blur;         /* in a merged group, how far its lines lie from the centre */
    double complex q, zeta, kappa, weight;
    double log2_margin; /* by how much more than the grade asks a gradient's series must hold */
    bool is_gradient;
    bool voigt; /* q, zeta and kappa are 0 */
    bool real;  /* so are their imaginary parts, and F's series has real coefficients */
    bool odd;   /* the line is not symmetric */

    /* F = sum of series[n] / s^(n+1). A Voigt line leaves it empty. */
    int n_series;
    double complex series[MAX_SERIES];
    double near_reach2; /* model_series_reach2 for NEAR_TERMS, or negative until it is known */

    /* Set by model_prepare. Each series serves from its |s|^2 outward. */
    double far_from, near_from;
    wing_polynomial far, near;
    line_core core;
} shape_model;

/* A gradient's rows are indexed by BV_SHAPE_*, and followed by the value's own. */
enum { VALUE_ROW = N_STANDARD_PARAMETERS, N_ROWS };
/* What F is differentiated by. Each is holomorphic but d, and so serves two rows. */
enum { BY_S, BY_D, BY_Q, BY_KAPPA, N_SLOPES };

/* What a gradient needs beyond a model. */
typedef struct {
    unsigned wanted; /* one bit for each row */
    /* Without by_eta, the rows of nu_vc and eta hold the derivatives by the fields zeta and kappa.
     */
    bool by_eta;
    double complex eta, c0, c2;

    /* Set by model_prepare_slopes. */
    int n_slopes;          /* how many of BY_* are needed */
    bool centre_is_delta0; /* the row of the centre has no wings of its own */
    struct {
        bool even, odd;
        wing_polynomial wings[2]; /* near and far */
    } rows[N_ROWS];
} line_slopes;

/* Starts a model of unit area times strength. Needs physical fields with some width. */
static inline __attribute__((always_inline)) void
model_init(shape_model *m, const grade *g, const double fields[N_FIELDS], double strength) {
    double d = fields[FIELD_DOPPLER] * (1 / SQRT_LN2), y = fields[FIELD_GAMMA0];
    double unit = d > y ? d : y;
    uint64_t bits[FIELD_KAPPA_IM + 1 - FIELD_GAMMA2];
    memcpy(bits, fields + FIELD_GAMMA2, sizeof bits);
    m->voigt = m->real = !((bits[0] | bits[1] | bits[2] | bits[3] | bits[4] | bits[5]) << 1);
    m->q = m->zeta = m->kappa = 0;
    double scale = 1 / unit;
    if (!m->voigt) {
        double complex kappa = CMPLX(fields[FIELD_KAPPA_RE], fields[FIELD_KAPPA_IM]);
        double complex q = CMPLX(fields[FIELD_GAMMA2], fields[FIELD_DELTA2]) - kappa;
        double complex zeta = CMPLX(fields[FIELD_ZETA_RE], fields[FIELD_ZETA_IM]);
        double imaginary = fabs(cimag(q)) + fabs(cimag(zeta)) + fabs(cimag(kappa));
        double beyond = imaginary + fabs(creal(q)) + fabs(creal(zeta)) + fabs(creal(kappa));
        if (beyond > 8 * unit)
            scale = 8 / beyond;
        m->q = q * scale;
        m->zeta = zeta * scale;
        m->kappa = kappa * scale;
        m->real = imaginary == 0;
    }
    double weight = strength * scale * (1 / PI);
    m->grade = g;
    m->scale = scale;
    m->shift = -fields[FIELD_DELTA0] * scale;
    m->y = y * scale;
    m->d = d * scale;
    m->weight = CMPLX(weight, -weight * fields[FIELD_MIXING]);
    m->odd = !m->real || fields[FIELD_MIXING] != 0;
    m->blur = m->log2_margin = 0;
    m->is_gradient = false;
    m->n_series = 0;
    m->near_reach2 = -1;
    m->core.taylor = NULL;
}

/* Readies what points need whose |x| lies between the two bounds. Which bounds are given never
 * changes a value. */
void model_prepare(shape_model *m, double nearest, double farthest);
/* The same for a gradient, after the caller has set the first part of slopes. */
void model_prepare_slopes(shape_model *m, line_slopes *slopes, double nearest, double farthest);

/* Beyond this |x| squared the Gaussian core, and the tail that delta2 gives it, count no more. */
double model_gaussian_reach2(const shape_model *m);
/* The |s| squared from which the first n terms of the series hold. Extends the series as needed. */
double model_series_reach2(shape_model *m, int n);

/* Within 0.09 below the logarithm, and 6 % above the power. */
static inline double rough_log2(double a) {
    int64_t bits;
    memcpy(&bits, &a, sizeof bits);
    return (double)bits * 0x1p-52 - 1023;
}

static inline double rough_exp2(double a) {
    int64_t bits = (int64_t)(((a < -1000 ? -1000 : a > 1000 ? 1000 : a) + 1023) * 0x1p52);
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

static inline double larger(double a, double b) {
    return a > b ? a : b;
}

static inline double smaller(double a, double b) {
    return a < b ? a : b;
}

/* Between |a| and 1.09 |a|. */
static inline double rough_abs(double complex a) {
    double re = fabs(creal(a)), im = fabs(cimag(a));
    return larger(re, im) + 0.4143 * smaller(re, im);
}

#endif
