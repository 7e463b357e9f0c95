/* Another module's profile in a plan and in accumulate. */
#include "fixture.h"

/* The profile is the sum of its parameters, each with its own weight, so that every one shows. */
enum { FIRST_OWN = BV_SHAPE_GAMMA2 + 1, HEIGHT = FIRST_OWN, TILT, KELVIN, ATM, N_PARAMETERS };
static const double weights[N_PARAMETERS] = {0, 100, 30, 50, 700, 1, 2, 0.01, 3};

static double weighted_sum(const double *shape, size_t n_shape) {
    double sum = 0;
    for (size_t i = 0; i < n_shape && i < N_PARAMETERS; i++)
        sum += weights[i] * shape[i];
    return sum;
}

static bv_status evaluate(const void *context, const double *shape, size_t n_shape,
                          const bv_profile_options *settings, const double *wavenumbers, size_t n,
                          double *absorption, double *dispersion, bv_error *cause) {
    (void)context, (void)settings, (void)wavenumbers, (void)dispersion, (void)cause;
    for (size_t i = 0; i < n; i++)
        absorption[i] = weighted_sum(shape, n_shape);
    return BV_OK;
}

static bv_status gradient(const void *context, const double *shape, size_t n_shape,
                          const bv_profile_options *settings, const double *wavenumbers, size_t n,
                          double *absorption, double *const *slopes, bv_error *cause) {
    for (size_t k = 0; k < n_shape; k++)
        for (size_t i = 0; slopes[k] && i < n; i++)
            slopes[k][i] = weights[k];
    return evaluate(context, shape, n_shape, settings, wavenumbers, n, absorption, NULL, cause);
}

static const char *parameters[N_PARAMETERS];
static const char *columns[N_PARAMETERS];
static bv_profile descriptor;

static void begin_foreign(void) {
    static const char *const all_parameters[N_PARAMETERS] = {
        "centre", "doppler_width", "gamma0", "delta0", NULL, "height", "tilt", "kelvin", "atm"};
    static const char *const all_columns[N_PARAMETERS] = {
        [HEIGHT] = "height", "tilt_X", BV_COLUMN_TEMPERATURE, BV_COLUMN_PRESSURE};
    begin(1);
    memcpy(parameters, all_parameters, sizeof parameters);
    memcpy(columns, all_columns, sizeof columns);
    descriptor = (bv_profile){.size = sizeof descriptor,
                              .name = "weighted",
                              .n_parameters = N_PARAMETERS,
                              .first_own = FIRST_OWN,
                              .parameters = parameters,
                              .columns = columns,
                              .evaluate = evaluate,
                              .gradient = gradient};
    profile = &descriptor;
    state.pressure = 0.5, state.temperature = 255;
    mix("self", 0.25, "air", 0.75, NULL, 0);
    set("Height", 1.5), set("tilt_air", 0.4), set("tilt_self", 0.8);
    set("gamma_sdv_0_air_296", 0.06), set("gamma_sdv_2_air_296", 0.008);
    set("delta_air", -0.004), set("nu_ht_air", 0.01);
}

static void assert_shape(double gamma0, double delta0, double gamma2, double height) {
    scaled_line line = plain_line();
    double shape[N_PARAMETERS] = {CENTRE,
                                  line.shape[BV_SHAPE_DOPPLER_WIDTH],
                                  power_law(gamma0, 0.7, 296),
                                  0.5 * delta0,
                                  power_law(gamma2, 0.7, 296),
                                  height,
                                  0.5,
                                  255,
                                  0.5};
    assert_ok(run());
    assert_close(values[0][3], line.strength * weighted_sum(shape, N_PARAMETERS), 1e-12);
}

START_TEST(it_gets_the_basic_set_and_its_own_columns) {
    begin_foreign();
    assert_shape(0.0625, -0.003, 0, 1.5);
    ck_assert_uint_eq(n_warnings, 0);
    assert_ok(run_report());
    ck_assert(report.n_other == 1 && report.n_lines == 1);
}

START_TEST(with_speed_dependence_it_gets_the_sdv_set) {
    begin_foreign();
    parameters[BV_SHAPE_GAMMA2] = "gamma2";
    assert_shape(0.07, 0, 0.006, 1.5);
}

START_TEST(an_absent_own_value_is_zero_with_a_warning) {
    begin_foreign();
    drop("Height");
    assert_shape(0.0625, -0.003, 0, 0);
    assert_warned(BV_WARNING_ABSENT_PARAMETER, "height", 1, "'weighted'");
}

START_TEST(its_gradient_gives_the_derivatives) {
    begin_foreign();
    assert_derivative(&output.d_temperature, move_temperature, 0.25);
    assert_derivative(&output.d_pressure, move_pressure, 0.002);
    assert_derivative(&output.d_self_fraction, move_self_fraction, 0.004);
}

START_TEST(a_shorter_descriptor_serves_without_derivatives) {
    begin_foreign();
    descriptor.size = offsetof(bv_profile, evaluate_reduced);
    assert_shape(0.0625, -0.003, 0, 1.5);
    output.d_pressure = values[1];
    assert_refused(run(), BV_ERROR_UNSUPPORTED, "no gradient");
}

START_TEST(what_it_cannot_serve_is_refused) {
    begin_foreign();
    options.flags = BV_XSEC_LINE_MIXING;
    assert_refused(run(), BV_ERROR_UNSUPPORTED, "no mixing coefficient");
    options.flags = 0;
    columns[TILT] = NULL;
    assert_refused(run(), BV_ERROR_UNSUPPORTED, "'tilt'");
    descriptor.evaluate = NULL;
    assert_refused(run(), BV_ERROR_ARGUMENT, "evaluate");
}

static bv_status give_last(const void *context, const double *shape, size_t n_shape,
                           const bv_profile_options *settings, const double *wavenumbers, size_t n,
                           double *absorption, double *dispersion, bv_error *cause) {
    (void)context, (void)settings, (void)wavenumbers, (void)dispersion, (void)cause;
    for (size_t i = 0; i < n; i++)
        absorption[i] = shape[n_shape - 1];
    return BV_OK;
}

START_TEST(its_own_parameters_may_start_late_up_to_a_limit) {
    const char *names[33] = {"centre", [31] = "height", "tilt"};
    begin_foreign();
    descriptor.parameters = descriptor.columns = names;
    descriptor.evaluate = give_last;
    descriptor.first_own = 31;
    descriptor.n_parameters = 32;
    assert_ok(run());
    assert_close(values[0][3], plain_line().strength * 1.5, 1e-12);
    descriptor.n_parameters = 33;
    assert_refused(run(), BV_ERROR_UNSUPPORTED, "at most 32");
}

static bv_status accumulate_one(const double *shape, size_t n_shape) {
    return xsec->accumulate(&(double){2}, shape, n_shape, 1, &grid, profile, NULL, NULL, values[0],
                            &error);
}

START_TEST(accumulate_hands_it_the_hosts_shapes) {
    begin_foreign();
    double shape[N_PARAMETERS] = {CENTRE, 0.002, 0.05, -0.001, 0, 1.5, -0.5, 200, 3};
    assert_ok(accumulate_one(shape, ATM));
    assert_close(values[0][0], 2 * weighted_sum(shape, ATM), 1e-14);
    shape[TILT] = NAN;
    assert_refused(accumulate_one(shape, N_PARAMETERS), BV_ERROR_ARGUMENT, "tilt is nan");
    shape[BV_SHAPE_GAMMA2] = 0.001;
    assert_refused(accumulate_one(shape, N_PARAMETERS), BV_ERROR_ARGUMENT, "does not take it");
}

int main(void) {
    return test_run_all(
        "foreign",
        (const TTest *const[]){
            it_gets_the_basic_set_and_its_own_columns, with_speed_dependence_it_gets_the_sdv_set,
            an_absent_own_value_is_zero_with_a_warning, its_gradient_gives_the_derivatives,
            a_shorter_descriptor_serves_without_derivatives, what_it_cannot_serve_is_refused,
            its_own_parameters_may_start_late_up_to_a_limit, accumulate_hands_it_the_hosts_shapes,
            NULL});
}
