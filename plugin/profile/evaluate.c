/* The evaluators of the built-in profiles: check once, then hand over to the kernels. */
#include "profile/evaluate.h"

#include "arithmetic.h"
#include "boundary.h"
#include "profile/named.h"
#include "profile/registry.h"

#define LARGEST_POINT 1e50

static const bv_profile_options default_options = {sizeof default_options, DEFAULT_ACCURACY, NULL,
                                                   NULL};

void builtin_init_options(bv_profile_options *options, size_t size) {
    hand_over_struct(options, size, &default_options, sizeof default_options);
}

/* A checked call. */
typedef struct {
    double shape[N_BUILTIN_PARAMETERS]; /* as builtin_fields gives it */
    bool named;
    study_method method;
    const double *points;
    size_t n;
    double nearest, farthest; /* bounds on |x| */
    shape_model model;
} call;

static bv_status check_points(const call *c, bv_error *error) {
    for (size_t i = 0; i < c->n; i++)
        if (!(fabs(c->points[i]) <= LARGEST_POINT))
            return fail(error, BV_ERROR_ARGUMENT,
                        "point %zu (from 0) is %g; give finite numbers, at most %g in size", i,
                        c->points[i], LARGEST_POINT);
    return BV_OK;
}

static bv_status take_options(call *c, const bv_profile_options *given, const grade **g,
                              bv_error *error) {
    bv_profile_options options = default_options;
    bv_status status = adopt_struct(&options, sizeof options, given, "bv_profile_options", error);
    if (status || (status = check_accuracy(options.accuracy, error)))
        return status;
    *g = grade_for(options.accuracy);
    c->named = options.faddeeva || options.square_root;
    if (!c->named)
        return BV_OK;
    if (c->shape[BV_SHAPE_DOPPLER_WIDTH] == 0)
        return fail(error, BV_ERROR_ARGUMENT,
                    "a line without a Doppler width needs no w(z); leave out the named algorithm "
                    "and square root");
    status = study_choose(options.faddeeva, options.square_root, &c->method, error);
    return status ? status : check_points(c, error);
}

static inline __attribute__((always_inline)) bv_status
begin(call *c, const builtin_profile *p, const double *shape, size_t n_shape,
      const char *const *names, double strength, const bv_profile_options *options,
      const double *out, bv_error *error) {
    const grade *g = &grades[DEFAULT_GRADE];
    c->named = false;
    if (!p)
        return fail(error, BV_ERROR_ARGUMENT, "the context is NULL; pass the descriptor's own");
    if (c->n && (!c->points || !out))
        return fail(error, BV_ERROR_ARGUMENT, "the array of %s is NULL",
                    out ? "points" : "results");
    bv_status status = isa_check(error);
    if (status || (status = builtin_fields(p, shape, n_shape, names, c->shape, error)))
        return status;
    if (options && (status = take_options(c, options, &g, error)))
        return status;
    model_init(&c->model, g, c->shape + 1, strength);

    /* For a few points it pays to prepare only the zones that they lie in. */
    c->nearest = c->n <= SLOT ? LARGEST_POINT * LARGEST_POINT : 0;
    c->farthest = c->n <= SLOT ? 0 : INFINITY;
    for (size_t i = 0; c->n <= SLOT && i < c->n; i++) {
        if (!(fabs(c->points[i]) <= LARGEST_POINT))
            return check_points(c, error);
        double x = fabs((c->points[i] - c->shape[0]) * c->model.scale + c->model.shift);
        c->nearest = smaller(c->nearest, x);
        c->farthest = larger(c->farthest, x);
    }
    return BV_OK;
}

static inline __attribute__((always_inline)) bv_status
finish_values(call *c, double *absorption, double *dispersion, bv_error *error) {
    shape_model *m = &c->model;
    double centre = c->shape[BV_SHAPE_CENTRE];
    if (c->named) {
        named_values(c->method, m, centre, c->points, c->n, absorption, dispersion);
        return BV_OK;
    }
    const profile_kernels *kernels = ISA_SELECT(profile_kernels);
    model_prepare(m, c->nearest, c->farthest);
    if (c->n == 1)
        *absorption = kernels->value(m, centre, *c->points);
    else if (!kernels->values(m, centre, c->points, c->n, absorption))
        return check_points(c, error);
    if (dispersion) {
        m->weight = CMPLX(cimag(m->weight), -creal(m->weight));
        m->odd = true;
        model_prepare(m, c->nearest, c->farthest);
        kernels->values(m, centre, c->points, c->n, dispersion);
    }
    return BV_OK;
}

bv_status builtin_evaluate(const void *context, const double *shape, size_t n_shape,
                           const bv_profile_options *options, const double *wavenumbers, size_t n,
                           double *absorption, double *dispersion, bv_error *error) {
    USE_DEFAULT_ARITHMETIC_QUICKLY();
    call c;
    c.points = wavenumbers;
    c.n = n;
    bv_status status =
        begin(&c, context, shape, n_shape, parameter_names, 1, options, absorption, error);
    return status ? status : finish_values(&c, absorption, dispersion, error);
}

bv_status builtin_evaluate_reduced(const void *context, double y, double q, double zeta,
                                   const bv_profile_options *options, const double *x, size_t n,
                                   double *re, double *im, bv_error *error) {
    USE_DEFAULT_ARITHMETIC_QUICKLY();
    static const char *const names[N_BUILTIN_PARAMETERS] = {
        [BV_SHAPE_GAMMA0] = "y", [BV_SHAPE_GAMMA2] = "q", [BV_SHAPE_NU_VC] = "zeta"};
    const builtin_profile *p = context;
    double doppler = p && p->takes >> BV_SHAPE_DOPPLER_WIDTH & 1 ? SQRT_LN2 : 0;
    double shape[] = {0, doppler, y, 0, q, 0, zeta};
    call c;
    c.points = x;
    c.n = n;
    bv_status status =
        begin(&c, p, shape, sizeof shape / sizeof *shape, names, SQRT_PI, options, re, error);
    return status ? status : finish_values(&c, re, im, error);
}

/* The mass ratio scales nu_vc by a factor that depends on nu_vc and the Doppler width. The row of
 * nu_vc holds the derivative by the scaled rate on entry. */
static void apply_beta(const double *shape, size_t n, double *by_rate, double *by_doppler,
                       double *by_alpha) {
    double rate = shape[BV_SHAPE_NU_VC], doppler = shape[BV_SHAPE_DOPPLER_WIDTH];
    double ratio = doppler > 0 ? rate / doppler : INFINITY, d_log, d_alpha;
    double beta = mht_beta(shape[SHAPE_ALPHA], ratio, &d_log, &d_alpha);
    for (size_t i = 0; i < n; i++) {
        if (by_doppler && d_log != 0)
            by_doppler[i] -= by_rate[i] * ratio * d_log;
        if (by_alpha)
            by_alpha[i] = by_rate[i] * rate * d_alpha;
        by_rate[i] *= beta + d_log;
    }
}

static bool gradient_with_beta(const call *c, const line_slopes *slopes, double *const *rows,
                               double *by_alpha) {
    enum { BLOCK = 256 };
    bool finite = true;
    for (size_t first = 0; first < c->n; first += BLOCK) {
        size_t count = c->n - first < BLOCK ? c->n - first : BLOCK;
        double scratch[BLOCK], *block[N_ROWS];
        for (int k = 0; k < N_ROWS; k++)
            block[k] = rows[k] ? rows[k] + first : k == BV_SHAPE_NU_VC ? scratch : NULL;
        finite &= ISA_SELECT(profile_kernels)
                      ->gradient(&c->model, slopes, c->shape[BV_SHAPE_CENTRE], c->points + first,
                                 count, block);
        apply_beta(c->shape, count, block[BV_SHAPE_NU_VC], block[BV_SHAPE_DOPPLER_WIDTH],
                   by_alpha ? by_alpha + first : NULL);
    }
    return finite;
}

bv_status builtin_gradient(const void *context, const double *shape, size_t n_shape,
                           const bv_profile_options *options, const double *wavenumbers, size_t n,
                           double *absorption, double *const *gradient, bv_error *error) {
    USE_DEFAULT_ARITHMETIC_QUICKLY();
    const builtin_profile *p = context;
    call c;
    c.points = wavenumbers;
    c.n = n;
    bv_status status = begin(&c, p, shape, n_shape, parameter_names, 1, options, absorption, error);
    if (status)
        return status;
    if (c.named)
        return fail(error, BV_ERROR_UNSUPPORTED,
                    "gradients come from the default kernels; leave out the named algorithm and "
                    "square root");
    if (!gradient)
        return fail(error, BV_ERROR_ARGUMENT, "the array of gradient rows is NULL");
    _Static_assert((int)N_ROWS == N_BUILTIN_PARAMETERS, "the value takes the row of alpha");
    double *rows[N_ROWS] = {NULL};
    for (size_t i = 0; i < n_shape; i++) {
        if (!gradient[i])
            continue;
        if (i >= N_BUILTIN_PARAMETERS || !(p->takes >> i & 1))
            return fail(error, BV_ERROR_ARGUMENT,
                        "the %s profile does not take %s; pass NULL as gradient[%zu]",
                        p->descriptor.name,
                        i < N_BUILTIN_PARAMETERS ? parameter_names[i] : "that parameter", i);
        rows[i] = gradient[i];
    }

    for (size_t i = 0; i < N_BUILTIN_PARAMETERS; i++) /* the parameters again, not the fields */
        c.shape[i] = i < n_shape ? shape[i] : 0;
    double *by_alpha = rows[SHAPE_ALPHA];
    bool with_beta = by_alpha || c.shape[SHAPE_ALPHA] != 0;
    rows[VALUE_ROW] = absorption;
    line_slopes slopes;
    slopes.wanted = 1u << VALUE_ROW | (unsigned)with_beta << BV_SHAPE_NU_VC;
    for (int k = 0; k < VALUE_ROW; k++)
        slopes.wanted |= (unsigned)(rows[k] != NULL) << k;
    slopes.eta = CMPLX(c.shape[BV_SHAPE_ETA], c.shape[BV_SHAPE_ETA_IM]);
    slopes.c0 = CMPLX(c.shape[BV_SHAPE_GAMMA0], c.shape[BV_SHAPE_DELTA0]);
    slopes.c2 = CMPLX(c.shape[BV_SHAPE_GAMMA2], c.shape[BV_SHAPE_DELTA2]);
    slopes.by_eta = slopes.eta != 0 || slopes.wanted >> BV_SHAPE_ETA & 3;
    model_prepare_slopes(&c.model, &slopes, c.nearest, c.farthest);
    bool finite = with_beta ? gradient_with_beta(&c, &slopes, rows, by_alpha)
                            : ISA_SELECT(profile_kernels)
                                  ->gradient(&c.model, &slopes, c.shape[BV_SHAPE_CENTRE],
                                             wavenumbers, n, rows);
    return finite ? BV_OK : check_points(&c, error);
}
