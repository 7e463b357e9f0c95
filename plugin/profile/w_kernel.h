/* W(z) = sqrt(pi) w(iz) and its relatives W_n(z) = 2 integral of t^n exp(-t^2 - 2zt), on one slot.
 *
 * Kernels work on slots of eight points, whatever the width of a vector, which keeps several
 * independent chains of arithmetic in flight. Every function keeps the real part of its result to
 * full relative precision close to the imaginary axis: that small part is a line's wing. */
#ifndef PLUGIN_PROFILE_W_KERNEL_H
#define PLUGIN_PROFILE_W_KERNEL_H

#include "profile/evaluate.h"
#include "simd/vector.h"

#define VECTORS (SLOT / LANES)
#define EACH_VECTOR UNROLL for (int v = 0; v < VECTORS; v++)

enum { MAX_CORE_SLOTS = 16 };

INLINE cvec c_splat(double complex a) {
    return c_set(creal(a), cimag(a));
}

/* A polynomial with real coefficients c[0..n-1] at a complex point, in two operations a term
 * (Knuth, The Art of Computer Programming, 4.6.4). */
INLINE cvec real_polynomial(const double *c, int n, cvec z) {
    vec twice_re = z.re + z.re, norm = c_norm(z), a = v_set(c[n - 1]), b = v_set(c[n - 2]);
    UNROLL
    for (int k = n - 3; k >= 0; k--) {
        vec next = v_fma(twice_re, a, b);
        b = v_fnma(norm, a, v_set(c[k]));
        a = next;
    }
    return (cvec){v_fma(z.re, a, b), z.im * a};
}

/* The same for two at once, where bottom is monic and of an even degree, one higher than top. */
INLINE void real_fraction(const double *top, const double *bottom, int degree, const cvec *z,
                          cvec *above, cvec *below) {
    vec twice_re[VECTORS], norm[VECTORS], a[VECTORS], b[VECTORS], c[VECTORS], d[VECTORS];
    EACH_VECTOR {
        twice_re[v] = z[v].re + z[v].re;
        norm[v] = c_norm(z[v]);
        a[v] = v_set(top[degree - 1]);
        b[v] = v_set(top[degree - 2]);
        c[v] = twice_re[v] + bottom[degree - 1];
        d[v] = bottom[degree - 2] - norm[v];
    }
    for (int k = degree - 3; k > 0; k -= 2)
        EACH_VECTOR {
            b[v] = v_fma(twice_re[v], a[v], b[v]);
            a[v] = v_fma(twice_re[v], b[v], v_fnma(norm[v], a[v], v_set(top[k])));
            b[v] = v_fnma(norm[v], b[v], v_set(top[k - 1]));
            d[v] = v_fma(twice_re[v], c[v], d[v]);
            c[v] = v_fma(twice_re[v], d[v], v_fnma(norm[v], c[v], v_set(bottom[k])));
            d[v] = v_fnma(norm[v], d[v], v_set(bottom[k - 1]));
        }
    EACH_VECTOR {
        above[v] = (cvec){v_fma(z[v].re, a[v], b[v]), z[v].im * a[v]};
        below[v] = (cvec){v_fma(z[v].re, c[v], d[v]), z[v].im * c[v]};
    }
}

INLINE void real_ratio(const double *top, const double *bottom, int degree, const cvec *z,
                       cvec *ratio) {
    cvec above[VECTORS], below[VECTORS];
    real_fraction(top, bottom, degree, z, above, below);
    EACH_VECTOR ratio[v] = c_div(above[v], below[v]);
}

/* exp(z) to 1e-15, where Im z is moderate wherever the result counts. */
INLINE cvec fine_exp(cvec z) {
    static const double cosine[] = {1, -1. / 2, 1. / 24, -1. / 720, 1. / 40320, -1. / 3628800};
    static const double sine[] = {1, -1. / 6, 1. / 120, -1. / 5040, 1. / 362880, -1. / 39916800};
    vec angle = z.im * 0.0625, square = angle * angle;
    cvec turn = {v_horner(cosine, 6, square), angle * v_horner(sine, 6, square)};
    for (int i = 0; i < 4; i++)
        turn = c_mul(turn, turn);
    return c_scale(turn, v_exp(z.re));
}

/* Close to the imaginary axis, W = sqrt(pi) exp(z^2) + 2i Dawson(iz). */
static void w_thin(bool fine, const cvec *z, cvec *w) {
    cvec u[VECTORS], dawson[VECTORS], gaussian[VECTORS];
    EACH_VECTOR u[v] = (cvec){v_fnma(z[v].re, z[v].re, z[v].im * z[v].im), -2 * z[v].re * z[v].im};
    if (fine) {
        real_ratio(dawson_fine[0], dawson_fine[1], FINE_DAWSON_DEGREE, u, dawson);
        EACH_VECTOR gaussian[v] = fine_exp((cvec){-u[v].re, -u[v].im});
    } else {
        real_ratio(dawson_quick[0], dawson_quick[1], QUICK_DAWSON_DEGREE, u, dawson);
        EACH_VECTOR gaussian[v] = c_scale(
            (cvec){v_fnma(0.5 * u[v].im, u[v].im, v_set(1)), -u[v].im}, v_exp_terms(-u[v].re, 8));
    }
    EACH_VECTOR w[v] = c_fnma(c_add(z[v], z[v]), dawson[v], c_scale(gaussian[v], v_set(SQRT_PI)));
}

/* The same on the axis itself, in real arithmetic. */
static void w_on_axis(const cvec *z, cvec *w) {
    EACH_VECTOR {
        vec u = z[v].im * z[v].im;
        vec dawson = v_horner(dawson_quick[0], QUICK_DAWSON_DEGREE, u) /
                     v_horner(dawson_quick[1], QUICK_DAWSON_DEGREE + 1, u);
        w[v] = (cvec){SQRT_PI * v_exp_terms(-u, 8), -2 * z[v].im * dawson};
    }
}

/* W_0 to W_(orders-1), by the recurrence 2 W_(n+1) = n W_(n-1) - 2z W_n. */
INLINE void w_family(const shape_model *m, const cvec *z, int orders, cvec w[][VECTORS]) {
    const rational *r = m->core.rational;
    if (r)
        real_ratio(r->top, r->bottom, r->degree, z, w[0]);
    else if (m->voigt && m->y == 0 && !m->core.fine_dawson)
        w_on_axis(z, w[0]);
    else
        w_thin(m->core.fine_dawson, z, w[0]);
    if (orders > 1)
        EACH_VECTOR w[1][v] = c_fnma(z[v], w[0][v], c_set(1, 0));
    UNROLL
    for (int n = 1; n + 1 < orders; n++)
        EACH_VECTOR w[n + 1][v] = c_fnma(z[v], w[n][v], c_scale(w[n - 1][v], v_set(0.5 * n)));
}

/* For |z| > 12, W_n is t^(n+1) times a series in t^2, where t = 1/z. */
static const double asymptotic_terms[][5] = {{1, -0.5, 0.75, -1.875, 6.5625},
                                             {0.5, -0.75, 1.875, -6.5625},
                                             {0.5, -1.5, 5.625, -26.25},
                                             {0.75, -3.75, 19.6875},
                                             {1.5, -11.25},
                                             {3.75, -39.375}};

INLINE void subtract_asymptotic_family(const cvec *t, int orders, cvec w[][VECTORS]) {
    static const int lengths[] = {5, 4, 4, 3, 2, 2};
    EACH_VECTOR {
        cvec square = c_mul(t[v], t[v]), power = t[v];
        UNROLL
        for (int n = 0; n < orders; n++) {
            w[n][v] =
                c_fnma(power, real_polynomial(asymptotic_terms[n], lengths[n], square), w[n][v]);
            power = c_mul(power, t[v]);
        }
    }
}

#endif
