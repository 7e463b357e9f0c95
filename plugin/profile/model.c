/* Decides where each approximation serves a line, and prepares its wings. */
#include "profile/model.h"

#include "profile/core.h"
#include "profile/rows.h"
#include "profile/series.h"
#include "profile/wing.h"

/* Below this y the promise is on the absolute error. */
#define SMALLEST_Y 1e-8

double model_gaussian_reach2(const shape_model *m) {
    if (m->voigt && m->y == 0)
        return GAUSSIAN_END * m->d * m->d;
    /* Solves exp(-v^2) = tolerance y / (sqrt(pi) v^2) for the speed v. */
    double v2 = 4.3 - LN2 * (m->grade->log2_tolerance + rough_log2(m->y));
    if (m->real)
        return v2 * m->d * m->d;
    double reach = sqrt(v2) * m->d + (v2 + 3) * fabs(cimag(m->q)) + fabs(cimag(m->zeta)) + m->blur;
    return reach * reach;
}

/* Close to the real axis each term has a large part, whose share of Re F goes as y, and a small
 * part, whose share does not. */
double model_series_reach2(shape_model *m, int n) {
    if (n == NEAR_TERMS && m->near_reach2 >= 0)
        return m->near_reach2;
    series_extend(m, n + GUARD_TERMS);
    double inverse_y = 1 / larger(m->y, SMALLEST_Y), log2_reach2 = -1000;
    double log2_share = m->grade->log2_tolerance - m->log2_margin - 1.5;
    for (int k = n; k < n + GUARD_TERMS; k++) {
        double re = fabs(creal(m->series[k])), im = fabs(cimag(m->series[k]));
        double large = (k + 1) * (k % 2 ? im : re), small = (k % 2 ? re : im) * inverse_y;
        log2_reach2 = larger(log2_reach2, (rough_log2(large) - log2_share) * (2.0 / k));
        log2_reach2 = larger(log2_reach2, (rough_log2(small) - log2_share) * (2.0 / (k - 1)));
    }
    /* Rounding can hide a tiny width from the terms, yet their derivatives go as (zeta / s)^k. */
    if (m->is_gradient) {
        double log2_excess = 3 - m->log2_margin - m->grade->log2_tolerance;
        log2_reach2 =
            larger(log2_reach2, 2 * (rough_log2(rough_abs(m->zeta)) + log2_excess / (n - 2)));
    }
    return rough_exp2(log2_reach2);
}

/* The far series of a line with real parameters of the usual sizes has a simple bound, which spares
 * a call on a single point its guard terms. */
static inline double tier_reach2(shape_model *m, bool far) {
    int n = wing_terms(m->grade, far);
    double size = m->d;
    if (!m->voigt) {
        double speed = fabs(creal(m->q)) + fabs(creal(m->kappa)), zeta = fabs(creal(m->zeta));
        double beyond = speed + 0.25 * zeta;
        if (!far || !m->real || !(beyond < m->y) || m->is_gradient)
            return model_series_reach2(m, n);
        size = (1.05 + 0.33 * beyond / m->y) * m->d + 3.5 * speed + 0.75 * zeta;
    }
    double reach = size * (far ? m->grade->voigt_far : m->grade->voigt_near);
    return m->is_gradient ? reach * reach * rough_exp2(2 * m->log2_margin / n) : reach * reach;
}

typedef struct {
    bool far, near, core; /* which of them some point needs */
    double core_reach2;
} zones;

/* A zone that no point needs is made unreachable. The slack covers the kernels' rounding. */
static inline __attribute__((always_inline)) zones lay_out_zones(shape_model *m, double nearest,
                                                                 double farthest) {
    double low = (nearest * nearest + m->y * m->y) * (1 - 1e-9);
    double high = (farthest * farthest + m->y * m->y) * (1 + 1e-9);
    double gaussian = model_gaussian_reach2(m), far = INFINITY, near = gaussian;
    if (high >= gaussian) {
        far = larger(gaussian, tier_reach2(m, true));
        if (low >= far) {
            m->far_from = m->near_from = 0;
            return (zones){.far = true};
        }
        near = tier_reach2(m, false);
        near = smaller(far, larger(gaussian, near));
    }
    m->far_from = high >= far ? far : INFINITY;
    m->near_from = low >= near ? 0 : high >= near ? near : INFINITY;
    return (zones){high >= far, high >= near, low < near, near};
}

void model_prepare(shape_model *m, double nearest, double farthest) {
    zones needs = lay_out_zones(m, nearest, farthest);
    for (int far = 0; far < 2; far++) {
        if (!(far ? needs.far : needs.near))
            continue;
        int n = wing_terms(m->grade, far);
        if (m->voigt && !m->odd) {
            wing_of_voigt(m, n, far ? &m->far : &m->near);
        } else {
            series_extend(m, n);
            wing_from_series(m->series, m->weight, m->y, n, true, m->odd, far ? &m->far : &m->near);
        }
    }
    if (needs.core)
        core_prepare(m, needs.core_reach2, NULL);
}

void model_prepare_slopes(shape_model *m, line_slopes *slopes, double nearest, double farthest) {
    bool by_kappa = slopes->wanted >> BV_SHAPE_ETA & 3 || m->kappa != 0 || slopes->by_eta;
    bool by_q = slopes->wanted >> BV_SHAPE_GAMMA2 & 3 || m->q != 0;
    slopes->n_slopes = 1 + (by_kappa ? BY_KAPPA : by_q ? BY_Q : BY_D);
    /* A term of the series changes faster with a width the smaller that width is. */
    double widest = larger(m->d, rough_abs(m->q) + rough_abs(m->kappa));
    m->is_gradient = true;
    m->log2_margin = smaller(50, larger(0, -rough_log2(widest))) + 0.5;
    zones needs = lay_out_zones(m, nearest, farthest);
    if (needs.far || needs.near)
        prepare_rows(m, slopes, needs.near, needs.far);
    if (needs.core)
        core_prepare(m, needs.core_reach2, slopes);
}
