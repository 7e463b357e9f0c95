/* A line's values and derivatives on an array. F is holomorphic in s, q, zeta and kappa, so that
 * one complex derivative serves two real parameters. */
#ifndef PLUGIN_PROFILE_GRADIENT_KERNEL_H
#define PLUGIN_PROFILE_GRADIENT_KERNEL_H

#include "profile/value_kernel.h"
#include "profile/wing.h"

typedef struct {
    cvec value, by[N_SLOPES];
} jet;

/* F and its derivatives from D_0 and D_2 and theirs. */
INLINE void assemble(const line_core *c, const difference d[2], int n_slopes, jet *out) {
    if (!c->has_zeta && !c->has_kappa) {
        *out = (jet){d[0].value, {d[0].by_s, d[0].by_d, d[0].by_q}};
        if (n_slopes > BY_KAPPA)
            out->by[BY_KAPPA] = c_mul(d[0].value, d[1].value);
        return;
    }
    cvec inverse = c_inverse(denominator(c, d[0].value, d[1].value));
    cvec f = c_mul(d[0].value, inverse), ratio = c_mul(f, inverse);
    cvec first = c_fma(c_splat(c->zeta), ratio, inverse);
    *out = (jet){f, {c_mul(first, d[0].by_s), c_mul(first, d[0].by_d), c_mul(first, d[0].by_q)}};
    if (n_slopes > BY_KAPPA)
        out->by[BY_KAPPA] = c_mul(ratio, d[1].value);
    if (c->has_kappa) {
        cvec second = c_mul(c_splat(c->kappa), ratio);
        out->by[BY_S] = c_fma(second, d[1].by_s, out->by[BY_S]);
        out->by[BY_D] = c_fma(second, d[1].by_d, out->by[BY_D]);
        out->by[BY_Q] = c_fma(second, d[1].by_q, out->by[BY_Q]);
    }
}

/* Each D_n is homogeneous of degree -1 in s, q and d, which gives the derivative by d. */
INLINE difference closed_difference(const line_core *c, vec x, cvec value, cvec by_s, cvec by_q) {
    cvec s = {v_set(c->y + creal(c->zeta)), cimag(c->zeta) - x};
    cvec sum = c_fma(s, by_s, value);
    if (c->has_q)
        sum = c_fma(c_splat(c->q), by_q, sum);
    return (difference){value, by_s, by_q, {-sum.re, -sum.im}};
}

INLINE void put(double *row, int at, vec value) {
    if (row)
        v_store(row + at, value);
}

/* A derivative by a complex parameter gives those by its real and imaginary parts. */
INLINE void put_pair(double *const *rows, int at, cvec weighted_slope) {
    put(rows[0], at, weighted_slope.re);
    put(rows[1], at, -weighted_slope.im);
}

/* The jet is in the core's units. */
INLINE void put_jet(const shape_model *m, const line_slopes *slopes, int n_slopes, const jet *j,
                    double *const *rows, int at) {
    const line_core *c = &m->core;
    cvec weight = c_splat(c->weight * (c->scale * m->scale));
    put(rows[VALUE_ROW], at, weighted(c->weight, j->value));
    put(rows[BV_SHAPE_MIXING], at, j->value.im * creal(c->weight));
    put(rows[BV_SHAPE_DOPPLER_WIDTH], at, c_mul(weight, j->by[BY_D]).re * (1 / SQRT_LN2));
    cvec by_c0 = c_mul(weight, j->by[BY_S]), by_zeta = by_c0;
    put(rows[BV_SHAPE_CENTRE], at, -by_c0.im);
    if (n_slopes > BY_KAPPA || slopes->wanted >> BV_SHAPE_NU_VC & 3) {
        by_zeta = c_fma(weight, c_mul(j->value, j->value), by_c0);
        put_pair(rows + BV_SHAPE_NU_VC, at, by_zeta);
    }
    if (n_slopes > BY_Q) {
        cvec by_c2 = c_mul(weight, j->by[BY_Q]);
        if (n_slopes > BY_KAPPA) {
            cvec last = c_sub(c_mul(weight, j->by[BY_KAPPA]), by_c2);
            if (slopes->by_eta) {
                by_c0 = c_fnma(c_splat(slopes->eta), by_zeta, by_c0);
                by_c2 = c_fma(c_splat(slopes->eta), last, by_c2);
                last = c_fnma(c_splat(slopes->c0), by_zeta, c_mul(c_splat(slopes->c2), last));
            }
            put_pair(rows + BV_SHAPE_ETA, at, last);
        }
        put_pair(rows + BV_SHAPE_GAMMA2, at, by_c2);
    }
    put_pair(rows + BV_SHAPE_GAMMA0, at, by_c0);
}

INLINE void closed_rows(const shape_model *m, const line_slopes *slopes, const vec *x, int n,
                        int orders, int n_slopes, double *const *rows, int offset) {
    const line_core *c = &m->core;
    cvec w[MAX_CORE_SLOTS][MAX_ORDERS][VECTORS], zero = c_set(0, 0);
    roots z[MAX_CORE_SLOTS];
    closed_differences(m, x, n, orders, z, w);
    for (int i = 0; i < n * VECTORS; i++) {
        int slot = i / VECTORS, v = i % VECTORS;
        cvec(*family)[VECTORS] = w[slot];
        difference d[2] = {{zero, zero, zero, zero}, {zero, zero, zero, zero}};
        if (orders == 2) {
            d[0] = closed_difference(c, x[i], family[0][v], c_scale(family[1][v], v_set(-2)), zero);
        } else {
            cvec inverse = c_inverse(z[slot].root[v]), third = c_mul(family[3][v], inverse);
            d[0] = closed_difference(c, x[i], family[0][v], c_fnma(family[1][v], inverse, zero),
                                     third);
            d[1].value = family[2][v];
            if (orders == MAX_ORDERS) {
                cvec mixed = c_add(c_sub(family[5][v], c_add(family[3][v], family[3][v])),
                                   c_scale(family[1][v], v_set(1.5)));
                d[1] = closed_difference(c, x[i], family[2][v], c_sub(zero, third),
                                         c_mul(mixed, inverse));
            }
        }
        jet j = {0};
        assemble(c, d, n_slopes, &j);
        put_jet(m, slopes, n_slopes, &j, rows, offset + i * LANES);
    }
}

static void pole_rows(const shape_model *m, const line_slopes *slopes, const vec *x, int n,
                      double *const *rows, int offset) {
    for (int i = 0; i < n * VECTORS; i++) {
        difference d[2];
        jet j = {0};
        pole_differences(m, x[i], slopes->n_slopes > BY_KAPPA, true, d);
        assemble(&m->core, d, slopes->n_slopes, &j);
        put_jet(m, slopes, slopes->n_slopes, &j, rows, offset + i * LANES);
    }
}

static void core_rows(const shape_model *m, const line_slopes *slopes, const vec *line_x, int n,
                      double *const *rows, int offset) {
    const line_core *c = &m->core;
    vec x[MAX_CORE_SLOTS * VECTORS];
    for (int i = 0; i < n * VECTORS; i++)
        x[i] = core_x(c, line_x[i]);
    if (c->kind == CORE_POLES)
        pole_rows(m, slopes, x, n, rows, offset);
    else if (c->has_kappa)
        closed_rows(m, slopes, x, n, MAX_ORDERS, N_SLOPES, rows, offset);
    else if (c->has_q)
        closed_rows(m, slopes, x, n, 4, slopes->n_slopes, rows, offset);
    else
        closed_rows(m, slopes, x, n, 2, BY_D + 1, rows, offset);
}

enum { MAX_RUN_SLOTS = 64 };

/* Consecutive slots with points in one wing. */
typedef struct {
    vec r[MAX_RUN_SLOTS * VECTORS], r_x[MAX_RUN_SLOTS * VECTORS]; /* 1/|s|^2, and x times it */
    /* The vectors that also have points nearer in, whose values are there already. */
    vmask nearer[MAX_RUN_SLOTS * VECTORS];
    int shared[MAX_RUN_SLOTS * VECTORS], n_shared, n;
} wing_run;

/* out = [out +] factor times a polynomial in r. */
INLINE void polynomial_row(const double *restrict c, int terms, const wing_run *run,
                           const vec *factor, bool add, double *restrict out) {
    _Pragma("GCC unroll 2") for (size_t i = 0, end = (size_t)run->n * VECTORS; i < end;
                                 i += VECTORS) {
        vec sum[VECTORS];
        slot_polynomial(c, terms, run->r + i, sum);
        EACH_VECTOR {
            sum[v] *= factor[i + v];
            if (add)
                sum[v] += v_load(out + (i + v) * LANES);
            v_store(out + (i + v) * LANES, sum[v]);
        }
    }
}

INLINE void wing_rows_as(const line_slopes *slopes, const wing_run *run, bool far, int terms,
                         double *const *rows, int offset) {
    unsigned copied = (unsigned)slopes->centre_is_delta0 << BV_SHAPE_CENTRE;
    for (unsigned left = slopes->wanted & ~copied; left; left &= left - 1) {
        int k = __builtin_ctz(left);
        const wing_polynomial *wing = &slopes->rows[k].wings[far];
        bool even = slopes->rows[k].even;
        double *row = rows[k] + offset;
        vec kept[MAX_RUN_SLOTS * VECTORS];
        for (int j = 0; j < run->n_shared; j++)
            kept[j] = v_load(row + run->shared[j]);
        polynomial_row(even ? wing->even : wing->odd, terms, run, even ? run->r : run->r_x, false,
                       row);
        if (even && slopes->rows[k].odd)
            polynomial_row(wing->odd, terms, run, run->r_x, true, row);
        for (int j = 0; j < run->n_shared; j++)
            v_store(row + run->shared[j],
                    v_select(run->nearer[j], kept[j], v_load(row + run->shared[j])));
    }
    if (copied)
        memcpy(rows[BV_SHAPE_CENTRE] + offset, rows[BV_SHAPE_DELTA0] + offset,
               (size_t)run->n * SLOT * sizeof(double));
}

/* shared has a bit for each slot with points nearer in. */
static void wing_rows(const shape_model *m, const line_slopes *slopes, bool far, const vec *x,
                      const vec *norm, uint64_t shared, int n, double *const *rows, int offset) {
    vec from = v_set(far ? m->far_from : m->near_from);
    wing_run run;
    int n_shared = 0;
    for (int i = 0; i < n * VECTORS; i += VECTORS) {
        EACH_VECTOR {
            run.r[i + v] = 1.0 / v_max(norm[i + v], from);
            run.r_x[i + v] = run.r[i + v] * x[i + v];
        }
        if (shared >> i / VECTORS & 1)
            EACH_VECTOR {
                run.nearer[n_shared] = norm[i + v] < from;
                run.shared[n_shared++] = (i + v) * LANES;
            }
    }
    run.n = n;
    run.n_shared = n_shared;
    switch (row_terms(m, far)) {
#define CASE(terms)                                           \
    case terms:                                               \
        wing_rows_as(slopes, &run, far, terms, rows, offset); \
        break
        CASE(NARROW_FAR_TERMS);
        CASE(NARROW_NEAR_TERMS);
        CASE(FAR_TERMS);
        CASE(NEAR_TERMS);
        CASE(FINE_FAR_TERMS);
        CASE(FINE_NEAR_TERMS);
#undef CASE
    }
}

/* Takes the lowest run of set bits out of a mask, or its first few. Gives its length. */
INLINE int take_run(uint64_t *mask, int most, int *first) {
    *first = __builtin_ctzll(*mask);
    uint64_t beyond = ~(*mask >> *first);
    int n = beyond ? __builtin_ctzll(beyond) : 64;
    n = n < most ? n : most;
    *mask &= *first + n < 64 ? ~(uint64_t)0 << (*first + n) : 0;
    return n;
}

/* Fills up to MAX_RUN_SLOTS slots, zone by zone from the core outward, and moves the rows on. */
static bool slots_gradient(const shape_model *restrict m, const line_slopes *slopes, double centre,
                           const double *points, int n, double **rows) {
    vec x[MAX_RUN_SLOTS * VECTORS], norm[MAX_RUN_SLOTS * VECTORS], check = v_set(0);
    uint64_t core = 0, near = 0, far = ~(uint64_t)0 >> (64 - n); /* the slots with points in each */
    for (int i = 0; i < n; i++) {
        vec slot[VECTORS];
        load_slot(points + i * SLOT, SLOT, slot);
        slot_places at = locate(m, centre, slot);
        EACH_VECTOR {
            x[i * VECTORS + v] = at.x[v];
            check += norm[i * VECTORS + v] = at.norm[v];
        }
        if (v_any(at.nearest < m->far_from)) {
            vec farthest = farthest_of(&at);
            core |= (uint64_t)v_any(at.nearest < m->near_from) << i;
            near |= (uint64_t)v_any(farthest >= m->near_from) << i;
            far ^= (uint64_t)!v_any(farthest >= m->far_from) << i;
        }
    }
    int first, count;
    for (uint64_t left = core; left;) {
        count = take_run(&left, MAX_CORE_SLOTS, &first);
        core_rows(m, slopes, x + first * VECTORS, count, rows, first * SLOT);
    }
    for (int is_far = 0; is_far < 2; is_far++)
        for (uint64_t left = is_far ? far : near; left;) {
            count = take_run(&left, MAX_RUN_SLOTS, &first);
            wing_rows(m, slopes, is_far, x + first * VECTORS, norm + first * VECTORS,
                      (is_far ? core | near : core) >> first, count, rows, first * SLOT);
        }
    for (unsigned left = slopes->wanted; left; left &= left - 1)
        rows[__builtin_ctz(left)] += n * SLOT;
    return v_all(check < INFINITY);
}

static bool array_gradient(const shape_model *m, const line_slopes *slopes, double centre,
                           const double *points, size_t n, double *const outputs[N_ROWS]) {
    double *rows[N_ROWS], *last_rows[N_ROWS], last[N_ROWS][SLOT];
    for (int k = 0; k < N_ROWS; k++) {
        rows[k] = slopes->wanted >> k & 1 ? outputs[k] : NULL;
        last_rows[k] = rows[k] ? last[k] : NULL;
    }
    bool finite = true;
    while (n >= SLOT) {
        int slots = n / SLOT < MAX_RUN_SLOTS ? (int)(n / SLOT) : MAX_RUN_SLOTS;
        finite &= slots_gradient(m, slopes, centre, points, slots, rows);
        points += slots * SLOT;
        n -= (size_t)slots * SLOT;
    }
    if (n == 0)
        return finite;
    double padded[SLOT];
    for (size_t i = 0; i < SLOT; i++)
        padded[i] = points[i < n ? i : n - 1];
    finite &= slots_gradient(m, slopes, centre, padded, 1, last_rows);
    for (int k = 0; k < N_ROWS; k++)
        for (size_t i = 0; rows[k] && i < n; i++)
            rows[k][i] = last[k][i];
    return finite;
}

#endif
