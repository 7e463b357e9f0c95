/* A line's core, in closed form, on one slot.
 *
 * With S = slow - ix and R = sqrt(d^2/4 + q S), the roots are z- = S / (d/2 + R), free of
 * cancellation, and z+ = (d/2 + R) / q. With D_n = W_n(z-) - W_n(z+), every profile is
 * F = D_0 / (1 - zeta D_0 - kappa D_2). */
#ifndef PLUGIN_PROFILE_CORE_KERNEL_H
#define PLUGIN_PROFILE_CORE_KERNEL_H

#include "profile/sdr_kernel.h"

enum { MAX_ORDERS = 6 };

/* The other lanes of a slot may lie anywhere, and must not overflow. */
INLINE vec core_x(const line_core *c, vec x) {
    return v_min(v_max(x, v_set(-c->limit)), v_set(c->limit)) * c->scale;
}

INLINE cvec slow_s(const line_core *c, vec x) {
    return (cvec){v_set(creal(c->slow)), cimag(c->slow) - x};
}

INLINE cvec principal_root(const shape_model *m, cvec s) {
    const line_core *c = &m->core;
    cvec square = c_fma(c_splat(c->q), s, c_set(0.25 * c->d * c->d, 0));
    if (!m->real)
        return c_sqrt(square);
    vec re = v_sqrt(0.5 * (v_sqrt(c_norm(square)) + square.re));
    return (cvec){re, 0.5 * square.im / re};
}

/* Negative where delta2 has carried the principal root's z+ into the left half plane, so that the
 * other root is the one to take. */
INLINE vec branch(const line_core *c, cvec root) {
    return v_fma(root.re + 0.5 * c->d, v_set(creal(c->q)), root.im * cimag(c->q));
}

INLINE cvec c_flip(cvec a, vec sign) {
    return (cvec){v_flip(a.re, sign), v_flip(a.im, sign)};
}

/* z-, z+ (or its inverse, where q is small) and R. */
typedef struct {
    cvec minus[VECTORS], plus[VECTORS], root[VECTORS];
} roots;

INLINE void find_roots(const shape_model *m, const vec *x, roots *z) {
    const line_core *c = &m->core;
    EACH_VECTOR {
        cvec s = slow_s(c, x[v]);
        if (!c->has_q) {
            z->minus[v] = s;
            continue;
        }
        cvec root = principal_root(m, s), sum = {root.re + 0.5, root.im}, inverse = c_inverse(sum);
        cvec minus = c_mul(s, inverse);
        cvec plus = c->small_q ? c_mul(c_splat(c->q), inverse) : c_mul(c_splat(c->inverse_q), sum);
        if (!m->real && !c->small_q) {
            vec sign = branch(c, root);
            cvec first = minus;
            minus = c_flip(c_select(sign < 0.0, plus, first), sign);
            plus = c_flip(c_select(sign < 0.0, first, plus), sign);
            root = c_flip(root, sign);
        }
        z->minus[v] = minus;
        z->plus[v] = plus;
        z->root[v] = root;
    }
}

/* Turns W_0(z-) to W_(orders-1)(z-) into the differences. */
INLINE void subtract_plus(const shape_model *m, const roots *z, int orders, cvec w[][VECTORS]) {
    if (m->core.small_q) {
        subtract_asymptotic_family(z->plus, orders, w);
        return;
    }
    cvec second[MAX_ORDERS][VECTORS];
    w_family(m, z->plus, orders, second);
    UNROLL
    for (int n = 0; n < orders; n++)
        EACH_VECTOR w[n][v] = c_sub(w[n][v], second[n][v]);
}

/* D_0 to D_(orders-1) on n slots. Each stage is a long chain of dependent operations, and a loop of
 * its own lets the processor overlap the chains of several slots. */
INLINE void closed_differences(const shape_model *m, const vec *x, int n, int orders, roots *z,
                               cvec w[][MAX_ORDERS][VECTORS]) {
    for (int i = 0; i < n; i++)
        find_roots(m, x + i * VECTORS, z + i);
    for (int i = 0; i < n; i++)
        w_family(m, z[i].minus, orders, w[i]);
    for (int i = 0; m->core.has_q && i < n; i++)
        subtract_plus(m, z + i, orders, w[i]);
}

/* D_0 and D_2 with their derivatives. */
typedef struct {
    cvec value, by_s, by_q, by_d;
} difference;

/* For W = sum of c / (z + p), D_0 = sum of c / (S + 2 R p + q p^2), which holds down to q = 0 and
 * to d = 0. D_2 has the residues c (p^2 + 1/2). */
INLINE void pole_differences(const shape_model *m, vec x, bool second, bool slopes,
                             difference out[2]) {
    const line_core *c = &m->core;
    cvec s = slow_s(c, x), root = principal_root(m, s), q = c_splat(c->q), zero = c_set(0, 0);
    if (!m->real)
        root = c_flip(root, branch(c, root));
    /* The sums of c / e, and of -c / e^2 times 1, p and p^2, where e is the denominator. */
    cvec sums[2][4] = {{zero, zero, zero, zero}, {zero, zero, zero, zero}};
    cvec twice = c_add(root, root), one = c_set(1, 0),
         at_one = c_inverse(c_add(c_add(q, twice), s));
    for (int j = 0; j < 2 * MAX_PAIRS; j++) {
        double sign = j % 2 ? -1 : 1;
        cvec p = c_set(fine_poles.p_re[j / 2], sign * fine_poles.p_im[j / 2]);
        cvec residue = c_set(fine_poles.c_re[j / 2], sign * fine_poles.c_im[j / 2]);
        cvec inverse = c_inverse(c_fma(p, c_fma(q, p, twice), s)), factors[4] = {inverse};
        if (slopes) {
            /* The sum of c p is 0, so 1 / e^2 may be taken from its value at p = 1. That leaves a
             * multiple of R, which the sum is later divided by. */
            cvec gap = c_mul(c_sub(p, one), c_fma(q, c_add(p, one), twice));
            factors[1] = c_fnma(inverse, inverse, zero);
            factors[2] =
                c_mul(c_mul(p, gap), c_mul(c_mul(inverse, at_one), c_add(inverse, at_one)));
            factors[3] = c_mul(c_mul(p, p), factors[1]);
        }
        for (int n = 0; n <= second; n++) {
            if (n)
                residue = c_mul(residue, c_fma(p, p, c_set(0.5, 0)));
            for (int k = 0; k < (slopes ? 4 : 1); k++)
                sums[n][k] = c_fma(residue, factors[k], sums[n][k]);
        }
    }
    for (int n = 0; n < 2; n++) {
        out[n].value = sums[n][0];
        if (!slopes)
            continue;
        cvec through_root = c_div(sums[n][2], root);
        out[n].by_s = c_fma(q, through_root, sums[n][1]);
        out[n].by_q = c_fnma(c_set(1.5, 0), out[n].by_s, c_fma(s, through_root, sums[n][3]));
        out[n].by_d = c_scale(through_root, v_set(0.5 * c->d));
    }
}

INLINE cvec denominator(const line_core *c, cvec first, cvec second) {
    cvec sum = c_fnma(c_splat(c->zeta), first, c_set(1, 0));
    return c->has_kappa ? c_fnma(c_splat(c->kappa), second, sum) : sum;
}

INLINE vec weighted(double complex weight, cvec f) {
    return v_fnma(v_set(cimag(weight)), f.im, f.re * creal(weight));
}

INLINE vec from_differences(const line_core *c, cvec first, cvec second) {
    if (c->has_zeta || c->has_kappa)
        first = c_div(first, denominator(c, first, second));
    return weighted(c->weight, first);
}

INLINE void pairs_values(const line_core *c, const vec *x, int n_vectors, vec *out) {
    vec square[2 * VECTORS], top[2 * VECTORS], bottom[2 * VECTORS];
    UNROLL
    for (int v = 0; v < n_vectors; v++) {
        square[v] = x[v] * x[v];
        vec shifted = square[v] + c->pairs[2][0];
        top[v] = v_fma(square[v], v_set(c->pairs[1][0]), v_set(c->pairs[0][0]));
        bottom[v] = v_fma(shifted, shifted, v_set(c->pairs[3][0]));
    }
    for (int j = 1; j < c->n_pairs; j++) {
        UNROLL
        for (int v = 0; v < n_vectors; v++) {
            vec shifted = square[v] + c->pairs[2][j];
            vec below = v_fma(shifted, shifted, v_set(c->pairs[3][j]));
            vec above = v_fma(square[v], v_set(c->pairs[1][j]), v_set(c->pairs[0][j]));
            top[v] = v_fma(top[v], below, above * bottom[v]);
            bottom[v] *= below;
        }
    }
    UNROLL
    for (int v = 0; v < n_vectors; v++)
        out[v] = top[v] / bottom[v];
}

static void taylor_values(const shape_model *m, const vec *x, vec *out) {
    const line_core *c = &m->core;
    cvec z[VECTORS], w[2][VECTORS], sum[VECTORS];
    EACH_VECTOR z[v] = slow_s(c, x[v]);
    w_family(m, z, 2, w);
    EACH_VECTOR sum[v].re = weighted(c->taylor[0], w[0][v]) + weighted(c->taylor[1], w[1][v]);
    UNROLL
    for (int n = 2; n < TAYLOR_TERMS; n++)
        EACH_VECTOR {
            w[n % 2][v] = c_fnma(z[v], w[1 - n % 2][v], c_scale(w[n % 2][v], v_set(0.5 * (n - 1))));
            sum[v].re = v_fma(v_set(creal(c->taylor[n])), w[n % 2][v].re, sum[v].re);
            sum[v].re = v_fnma(v_set(cimag(c->taylor[n])), w[n % 2][v].im, sum[v].re);
        }
    EACH_VECTOR out[v] = sum[v].re * creal(c->weight);
}

static void closed_values(const shape_model *m, const vec *x, int n, vec *out) {
    const line_core *c = &m->core;
    roots z[MAX_CORE_SLOTS];
    cvec w[MAX_CORE_SLOTS][MAX_ORDERS][VECTORS];
    if (c->has_kappa)
        closed_differences(m, x, n, 3, z, w);
    else
        closed_differences(m, x, n, 1, z, w);
    for (int i = 0; i < n; i++)
        EACH_VECTOR out[i * VECTORS + v] =
            from_differences(c, w[i][0][v], w[i][2 * c->has_kappa][v]);
}

static void pole_values(const shape_model *m, const vec *x, int n, vec *out) {
    for (int i = 0; i < n * VECTORS; i++) {
        difference both[2];
        if (m->core.has_kappa)
            pole_differences(m, x[i], true, false, both);
        else
            pole_differences(m, x[i], false, false, both);
        out[i] = from_differences(&m->core, both[0].value, both[1].value);
    }
}

/* On up to MAX_CORE_SLOTS slots, whose x has passed through core_x. */
static void core_values(const shape_model *m, const vec *x, int n, vec *out) {
    const line_core *c = &m->core;
    int i = 0;
    switch (c->kind) {
    case CORE_PAIRS:
        for (; VECTORS == 1 && i + 1 < n; i += 2)
            pairs_values(c, x + i * VECTORS, 2 * VECTORS, out + i * VECTORS);
        for (; i < n; i++)
            pairs_values(c, x + i * VECTORS, VECTORS, out + i * VECTORS);
        break;
    case CORE_SDR:
        sdr_values(m, x, n, out);
        break;
    case CORE_CLOSED:
        closed_values(m, x, n, out);
        break;
    case CORE_TAYLOR:
        for (; i < n; i++)
            taylor_values(m, x + i * VECTORS, out + i * VECTORS);
        break;
    case CORE_GAUSSIAN:
        for (; i < n * VECTORS; i++)
            out[i] = v_exp(-x[i] * x[i]) * (SQRT_PI * creal(c->weight));
        break;
    case CORE_POLES:
        pole_values(m, x, n, out);
    }
}

#endif
