/* Chooses and prepares the closed form for a line's core. */
#include "profile/core.h"

/* Below these y, rounding in a rational function would swamp the line's wing. */
#define THIN_Y 0x1p-15
#define TAYLOR_THIN_Y 0x1p-8
#define FINE_THIN_Y 0.03
/* Up to these |q|, z+ is large enough for five terms of W's asymptotic series. */
#define SMALL_Q 0.04
#define FINE_SMALL_Q 0.02
/* Beyond this |q| in Doppler units, W(z-) - W(z+) loses too many digits. */
#define LARGE_Q 12.0
/* The approximations hold to their stated errors out to this x. */
#define FITTED_X 9.0

static const rational *const finest = rationals + N_RATIONALS - 1;

/* Where a rational function's errors for Re z >= y stand, or negative if y is below them all. */
static int error_row(double y) {
    return (int)(smaller(rough_log2(y), HIGHEST_LOG2_Y) - LOWEST_LOG2_Y);
}

/* The cheapest approximation that meets the tolerance for Re z >= y. */
static const rational *rational_for(double y, double tolerance) {
    int row = error_row(y);
    if (row < 0)
        return finest;
    const rational *r = rationals;
    while (r < finest && r->errors[row] > tolerance)
        r++;
    return r;
}

double core_taylor_error(double y) {
    return finest->errors[error_row(larger(y, TAYLOR_THIN_Y))];
}

/* The real part of each pair of poles is (n1 x^2 + n0) / ((x^2 + e)^2 + f). */
static void fill_pairs(line_core *restrict c, const pole_pairs *restrict poles, double y,
                       double weight) {
    for (int pair = 0; pair < c->n_pairs; pair += 2)
        for (int j = pair; j < pair + 2; j++) { /* two at a time, which compilers vectorise */
            double a = y + poles->p_re[j], b = poles->p_im[j], aa = a * a, bb = b * b;
            double along = poles->c_re[j] * a, across = poles->c_im[j] * b;
            c->pairs[0][j] = 2 * weight * (along + across) * (aa + bb);
            c->pairs[1][j] = 2 * weight * (along - across);
            c->pairs[2][j] = aa - bb;
            c->pairs[3][j] = 4 * aa * bb;
        }
}

static void take_units(line_core *c, const shape_model *m, double scale) {
    c->scale = scale;
    c->y = m->y * scale;
    c->d = larger(m->d * scale, 1e-40); /* keeps the square root's argument off 0 */
    c->q = m->q * scale;
    c->zeta = m->zeta * scale;
    c->kappa = m->kappa * scale;
    c->weight = m->weight * scale;
    c->slow = c->y + c->zeta - 1.5 * c->q;
    /* The sign of a vanishing real part chooses the branch. */
    if (m->q != 0 && creal(c->slow) < 1e-40)
        c->slow = CMPLX(1e-40, cimag(c->slow));
}

/* The cheapest approximation that leaves room for what cancels afterwards, or NULL. */
static const rational *rational_for_line(const shape_model *m, bool derivatives) {
    const line_core *c = &m->core;
    double tolerance = m->grade->tolerance;
    if (m->voigt && !c->has_q)
        return rational_for(c->y, derivatives ? tolerance / 100 : tolerance);
    double slow = rough_abs(c->slow), q = rough_abs(c->q), zeta = rough_abs(c->zeta);
    double z = slow / (0.5 + sqrt(0.25 + q * slow)); /* z- at the centre */
    bool plain = m->real && !c->has_kappa;
    double loss = plain ? (1 + smaller(zeta, 2 * zeta * zeta) / c->y) * (1 + 3 * q) : 300;
    if (derivatives) {
        double by_recurrence = 4 * z * z * (c->y + zeta);
        if (by_recurrence > 1e6)
            return NULL;
        loss = larger(plain ? 1000 * loss : 3000, by_recurrence);
    }
    return rational_for(smaller(c->y, plain ? z : 0.25), tolerance / loss);
}

void core_prepare(shape_model *m, double reach2, const line_slopes *slopes) {
    line_core *c = &m->core;
    bool fine = m->grade->fine;
    double needed = sqrt(larger(reach2 - m->y * m->y, 0)) * (1 + 1e-9) + 1e-7 * m->y;
    c->limit = c->taylor ? needed : larger(needed, FITTED_X * m->d);
    if (m->voigt && !m->odd && !slopes && m->y >= (fine ? FINE_THIN_Y : THIN_Y) * m->d &&
        m->d > 1e-3) {
        c->kind = CORE_PAIRS;
        c->scale = 1 / m->d;
        const rational *r = fine ? NULL : rational_for(m->y * c->scale, m->grade->tolerance);
        c->n_pairs = r ? r->degree / 2 : MAX_PAIRS;
        fill_pairs(c, r ? &r->poles : &fine_poles, m->y * c->scale, creal(m->weight) * c->scale);
        return;
    }
    c->has_q = m->q != 0 || (slopes && slopes->n_slopes > BY_Q);
    c->has_zeta = m->zeta != 0;
    c->has_kappa = m->kappa != 0;
    c->rational = NULL;

    double q = rough_abs(m->q), collisions = rough_abs(m->zeta) + rough_abs(m->kappa);
    double thin_y = (fine ? FINE_THIN_Y : c->taylor ? TAYLOR_THIN_Y : THIN_Y) * m->d;
    bool thin = m->y < thin_y && q <= smaller(2 * thin_y, FINE_SMALL_Q) && collisions <= 8 * thin_y;
    thin &= fabs(cimag(m->q)) * c->limit < 0.22; /* at 1/4, z- turns away from the axis */
    bool ordinary = q <= LARGE_Q * m->d && m->y <= 1e3 * m->d && q + collisions <= 8 * m->y;
    if (thin || c->taylor || (ordinary && !fine)) {
        take_units(c, m, 1 / m->d);
        if (!thin)
            c->rational = c->taylor ? finest : rational_for_line(m, slopes != NULL);
    }
    if (!thin && !c->rational) {
        c->kind = CORE_POLES;
        take_units(c, m, 1);
        return;
    }

    c->kind = c->taylor ? CORE_TAYLOR : CORE_CLOSED;
    c->fine_dawson = fine || c->taylor || (slopes && c->has_q && needed > FITTED_X * m->d);
    c->small_q = q * c->scale <= SMALL_Q;
    if (!c->small_q)
        c->inverse_q = conj(c->q) / (creal(c->q) * creal(c->q) + cimag(c->q) * cimag(c->q));
    if (m->voigt && m->y == 0 && !m->odd && !slopes)
        c->kind = CORE_GAUSSIAN;
    if (m->real && c->has_q && !c->has_kappa && !slopes && (c->rational || c->small_q))
        c->kind = CORE_SDR;
}
