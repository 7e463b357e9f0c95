/* The values in the core of a line whose q and zeta are real and whose kappa is 0: most SDV and SDR
 * lines. It is core_kernel.h's closed form, with what that allows left out.
 *
 * With R = 1/2 + q z-, the equation S = z- (1 + q z-) gives both parts of z- from Re R without
 * cancellation, and z+ is z- + 1/q. D stays a fraction, so that F takes one division. */
#ifndef PLUGIN_PROFILE_SDR_KERNEL_H
#define PLUGIN_PROFILE_SDR_KERNEL_H

#include "profile/w_kernel.h"

/* z-, and W(z+) if q is small. */
INLINE void sdr_roots(const line_core *restrict c, const vec *x, int n_vectors, bool small_q,
                      cvec *restrict minus, cvec *restrict w_plus) {
    double q = creal(c->q), slow = creal(c->slow), square_re = 0.25 + q * slow;
    for (int i = 0; i < n_vectors; i++) {
        vec square_im = x[i] * q;
        vec modulus = v_sqrt(v_fma(square_im, square_im, v_set(square_re * square_re)));
        minus[i] = (cvec){v_sqrt(v_fma(modulus, v_set(0.5), v_set(0.5 * square_re))), modulus};
    }
    for (int i = 0; i < n_vectors; i++) {
        vec root = minus[i].re, sum = root + 0.5, norm = minus[i].im + (root + 0.25);
        vec inverse = 1.0 / (root * sum), im = (-0.5 * x[i] * sum) * inverse, sum_im = im * q;
        minus[i] = (cvec){v_fma(sum_im, im, v_set(slow)) * (root * inverse), im};
        if (small_q) {
            vec scale = q / norm;
            w_plus[i] = (cvec){sum * scale, -sum_im * scale};
        }
    }
    for (int i = 0; small_q && i < n_vectors; i++)
        w_plus[i] =
            c_mul(w_plus[i], real_polynomial(asymptotic_terms[0], 5, c_mul(w_plus[i], w_plus[i])));
}

/* Re(weight F), where D is top / bottom. */
INLINE vec sdr_value(const line_core *c, cvec top, cvec bottom, bool odd) {
    vec zeta = v_set(creal(c->zeta));
    bottom = (cvec){v_fnma(zeta, top.re, bottom.re), v_fnma(zeta, top.im, bottom.im)};
    vec sum = v_fma(top.re, bottom.re, top.im * bottom.im) * creal(c->weight);
    if (odd)
        sum = v_fnma(v_fnma(top.re, bottom.im, top.im * bottom.re), v_set(cimag(c->weight)), sum);
    return sum / c_norm(bottom);
}

INLINE void sdr_values_as(const shape_model *restrict m, const vec *x, int n, bool small_q,
                          vec *restrict out) {
    const line_core *c = &m->core;
    const rational *r = c->rational;
    cvec z[MAX_CORE_SLOTS * VECTORS], w_plus[MAX_CORE_SLOTS * VECTORS];
    cvec top[MAX_CORE_SLOTS * VECTORS], bottom[MAX_CORE_SLOTS * VECTORS];
    sdr_roots(c, x, n * VECTORS, small_q, z, w_plus);
    for (int i = 0; i < n * VECTORS; i += VECTORS) {
        cvec above[VECTORS], below[VECTORS];
        if (small_q && !r) {
            w_thin(c->fine_dawson, z + i, top + i);
            EACH_VECTOR {
                top[i + v] = c_sub(top[i + v], w_plus[i + v]);
                bottom[i + v] = c_set(1, 0);
            }
            continue;
        }
        real_fraction(r->top, r->bottom, r->degree, z + i, above, below);
        EACH_VECTOR {
            top[i + v] = small_q ? c_fnma(w_plus[i + v], below[v], above[v]) : above[v];
            bottom[i + v] = below[v];
        }
    }
    for (int i = 0; !small_q && i < n * VECTORS; i += VECTORS) {
        cvec plus[VECTORS], above[VECTORS], below[VECTORS];
        EACH_VECTOR plus[v] = (cvec){z[i + v].re + creal(c->inverse_q), z[i + v].im};
        real_fraction(r->top, r->bottom, r->degree, plus, above, below);
        EACH_VECTOR {
            top[i + v] = c_fnma(above[v], bottom[i + v], c_mul(top[i + v], below[v]));
            bottom[i + v] = c_mul(bottom[i + v], below[v]);
        }
    }
    for (int i = 0; i < n * VECTORS; i++)
        out[i] = sdr_value(c, top[i], bottom[i], m->odd);
}

/* On up to MAX_CORE_SLOTS slots. Without a rational function, q is small. */
static void sdr_values(const shape_model *m, const vec *x, int n, vec *out) {
    if (m->core.small_q)
        sdr_values_as(m, x, n, true, out);
    else
        sdr_values_as(m, x, n, false, out);
}

#endif
