/* Checks a host's shape, and converts it to fields. */
#include "boundary.h"
#include "profile/model.h"
#include "profile/registry.h"

/* Above this, no intermediate result overflows. */
#define SMALLEST_WIDTH 1e-100

double mht_beta(double alpha, double ratio, double *d_log_ratio, double *d_alpha) {
    *d_log_ratio = *d_alpha = 0;
    if (!(alpha > 0 && alpha < 5) || !(ratio < INFINITY))
        return 1;
    /* Konefal et al., JQSRT 242, 106784 (2020). */
    double decay = 0.1585 * exp(-0.451 * alpha), a = 0.0534 + decay;
    double b = 1.9595 + alpha * (-0.1258 + alpha * (0.0056 + alpha * 0.005));
    double c = -0.0546 + alpha * (0.0672 + alpha * (-0.0125 + alpha * 0.0003));
    double b_slope = -0.1258 + alpha * (2 * 0.0056 + alpha * 3 * 0.005);
    double c_slope = 0.0672 + alpha * (2 * -0.0125 + alpha * 3 * 0.0003);
    double logarithm = log10(larger(ratio, 1e-300)), step = tanh(b * logarithm + c);
    double steepness = a * (1 - step * step);
    *d_log_ratio = steepness * b / log(10);
    *d_alpha = -0.451 * decay * (step - 1) + steepness * (b_slope * logarithm + c_slope);
    return 1 + a * (step - 1);
}

static bv_status refuse_parameter(const builtin_profile *p, const char *const *names, size_t i,
                                  double value, bv_error *error) {
    if (i >= N_BUILTIN_PARAMETERS)
        return fail(error, BV_ERROR_ARGUMENT,
                    "the %s profile has no parameter %zu, but it is %g; pass a shorter shape",
                    p->descriptor.name, i, value);
    const char *name = names[i];
    if (!(p->takes >> i & 1))
        return fail(error, BV_ERROR_ARGUMENT,
                    "the %s profile does not take %s, but it is %g; set it to 0 or choose another "
                    "profile",
                    p->descriptor.name, name, value);
    if (!(fabs(value) <= LARGEST_PARAMETER))
        return fail(error, BV_ERROR_ARGUMENT, "%s is %g; give a finite number, at most %g in size",
                    name, value, LARGEST_PARAMETER);
    return fail(error, BV_ERROR_ARGUMENT, "%s is %g, but it cannot be negative", name, value);
}

static bv_status refuse_no_width(const builtin_profile *p, const char *const *names,
                                 const double *shape, bv_error *error) {
    enum { DOPPLER = BV_SHAPE_DOPPLER_WIDTH, GAMMA0 = BV_SHAPE_GAMMA0 };
    if (p->takes >> DOPPLER & p->takes >> GAMMA0 & 1)
        return fail(error, BV_ERROR_ARGUMENT,
                    "the line has no width: %s is %g and %s is %g; give one of them",
                    names[DOPPLER], shape[DOPPLER], names[GAMMA0], shape[GAMMA0]);
    size_t only = p->takes >> DOPPLER & 1 ? DOPPLER : GAMMA0;
    return fail(error, BV_ERROR_ARGUMENT, "the line has no width: %s is %g; it must be above 0",
                names[only], shape[only]);
}

/* With a complex eta, a class of speeds could be left with a negative rate of relaxation. */
static bv_status add_correlation(double *shape, bv_error *error) {
    double *fields = shape + 1;
    double complex eta = CMPLX(shape[BV_SHAPE_ETA], shape[BV_SHAPE_ETA_IM]);
    double complex c0 = CMPLX(shape[BV_SHAPE_GAMMA0], shape[BV_SHAPE_DELTA0]);
    double complex c2 = CMPLX(shape[BV_SHAPE_GAMMA2], shape[BV_SHAPE_DELTA2]);
    if (creal(eta) > 1)
        return fail(error, BV_ERROR_ARGUMENT, "eta is %g, but it cannot exceed 1", creal(eta));
    fields[FIELD_ZETA_RE] -= creal(eta * c0);
    fields[FIELD_ZETA_IM] -= cimag(eta * c0);
    fields[FIELD_KAPPA_RE] = creal(eta * c2);
    fields[FIELD_KAPPA_IM] = cimag(eta * c2);
    double q = creal(c2) - fields[FIELD_KAPPA_RE], rounding = 1e-14 * rough_abs(c2);
    if (q < -rounding || creal(c0) + fields[FIELD_ZETA_RE] - 1.5 * q < -1e-14 * creal(c0))
        return fail(error, BV_ERROR_ARGUMENT,
                    "eta_im is %g, which with these shifts gives some speeds a negative width; "
                    "make it smaller",
                    cimag(eta));
    if (q < 0)
        fields[FIELD_KAPPA_RE] = creal(c2);
    return BV_OK;
}

bv_status builtin_fields(const builtin_profile *p, const double *given, size_t n_shape,
                         const char *const *names, double shape[N_BUILTIN_PARAMETERS],
                         bv_error *error) {
    double *fields = shape + 1;
    if (!given && n_shape)
        return fail(error, BV_ERROR_ARGUMENT, "the shape is NULL");
#pragma GCC unroll 12 /* on x86, a memset would take an eighth of a one-point call */
    for (size_t i = 0; i < N_BUILTIN_PARAMETERS; i++)
        shape[i] = 0;
    for (size_t i = 0; i < n_shape && i < N_BUILTIN_PARAMETERS; i++) {
        shape[i] = given[i];
        if (!(shape[i] >= p->least[i] && shape[i] <= p->most[i]))
            return refuse_parameter(p, names, i, given[i], error);
    }
    for (size_t i = N_BUILTIN_PARAMETERS; i < n_shape; i++)
        if (given[i] != 0)
            return refuse_parameter(p, names, i, given[i], error);
    double gamma0 = shape[BV_SHAPE_GAMMA0], doppler = shape[BV_SHAPE_DOPPLER_WIDTH];
    if (1.5 * shape[BV_SHAPE_GAMMA2] > gamma0 * (1 + 0x1p-51))
        return fail(error, BV_ERROR_ARGUMENT,
                    "%s is %g, more than 2/3 of %s (%g), which gives slow molecules a "
                    "negative width",
                    names[BV_SHAPE_GAMMA2], shape[BV_SHAPE_GAMMA2], names[BV_SHAPE_GAMMA0], gamma0);
    if (gamma0 < SMALLEST_WIDTH && doppler < SMALLEST_WIDTH)
        return refuse_no_width(p, names, shape, error);

    if (n_shape <= BV_SHAPE_ETA)
        return BV_OK;
    if (shape[SHAPE_ALPHA] != 0) {
        double unused[2], ratio = shape[BV_SHAPE_NU_VC] / larger(doppler, SMALLEST_WIDTH);
        fields[FIELD_ZETA_RE] *= mht_beta(shape[SHAPE_ALPHA], ratio, unused, unused + 1);
    }
    if (shape[BV_SHAPE_ETA] != 0 || shape[BV_SHAPE_ETA_IM] != 0)
        return add_correlation(shape, error);
    return BV_OK;
}

bv_status profile_fields(const bv_profile *profile, const double *shape, size_t n_shape,
                         double fields[N_FIELDS], bv_error *error) {
    double converted[N_BUILTIN_PARAMETERS];
    const builtin_profile *p = profile ? profile->context : &builtin_profiles[PROFILE_HT];
    bv_status status = builtin_fields(p, shape, n_shape, parameter_names, converted, error);
    if (!status)
        memcpy(fields, converted + 1, N_FIELDS * sizeof *fields);
    return status;
}
