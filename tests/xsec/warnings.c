/* What a plan says of its lines: warnings and reports, of whole lists and of parts. */
#include "fixture.h"

START_TEST(a_plain_list_gets_no_warning) {
    begin(2);
    set("a", 30), set("gp", 3), set("nu_unc", 1e-4), set("gamma_air_err", 0.001);
    set("delta_air", -0.003), set("gamma_he", 0.04), set("sd_air", 0.1), set("gamma_typo_x", NAN);
    state.temperature = 250;
    assert_ok(run());
    ck_assert_uint_eq(n_warnings, 0);
    profile = test_profile("voigt");
    assert_ok(run());
    ck_assert_uint_eq(n_warnings, 0);
}

START_TEST(unused_columns_are_named) {
    begin(3);
    set("gamma_sdv2_air_296", 0.004)[0] = NAN;
    set("gamma_ht_0_air_200", 0.05);
    set("gamma_sdv_2_air_296", 0.004);
    set("n_he", 0.5);
    set("alpha_air", 1);
    set("sw", 1e-20 / 3);
    assert_voigt(0.05, 0);
    assert_warned(BV_WARNING_UNUSED_COLUMN, "gamma_sdv2_air_296", 2, "spelling");
    assert_warned(BV_WARNING_UNUSED_COLUMN, "gamma_ht_0_air_200", 3, "spelling");
    assert_warned(BV_WARNING_UNUSED_COLUMN, "gamma_sdv_2_air_296", 3, "no width");
    assert_warned(BV_WARNING_UNUSED_COLUMN, "n_he", 3, "no width");
    assert_warned(BV_WARNING_UNUSED_COLUMN, "alpha_air", 3, "mht");
    ck_assert_uint_eq(n_warnings, 5);
}

START_TEST(unusual_values_are_named_with_their_record) {
    begin(3);
    lines.n_sources = 2, lines.sources = (const char *const[]){"a.par", "b.csv"};
    set("source_file", 1), set("source_record", 7)[2] = 41;
    set("deltap_air", 1e-5)[2] = 500000;
    set("delta_air", -1.5)[0] = -1;
    column("gamma_air")[1] = 0;
    assert_ok(run_report());
    assert_warned(BV_WARNING_UNUSUAL_VALUE, "deltap_air", 1,
                  "b.csv, record 41 (nu = 2150): deltap_air is 500000");
    assert_warned(BV_WARNING_UNUSUAL_VALUE, "delta_air", 2, "is -1.5 cm-1/atm");
    assert_warned(BV_WARNING_UNUSUAL_VALUE, "air", 1, "width of 0");
    ck_assert_uint_eq(n_warnings, 3);
}

START_TEST(a_pressure_in_pascals_is_noticed) {
    begin(1);
    state.pressure = 3000;
    assert_ok(run());
    ck_assert_uint_eq(n_warnings, 0);
    state.pressure = 101325;
    assert_ok(run());
    assert_warned(BV_WARNING_UNUSUAL_VALUE, "pressure", 0, "101325 atm");
}

START_TEST(a_profile_without_its_parameter_says_so) {
    begin(1);
    profile = test_profile("sdv");
    assert_voigt(0.05, 0);
    assert_warned(BV_WARNING_ABSENT_PARAMETER, "gamma2", 0, "no line has");
    /* A part that spans all that reaches the grid can tell that a column is empty. */
    set("sd_air", 0);
    options.part_high = CENTRE + 46;
    assert_ok(run());
    assert_warned(BV_WARNING_ABSENT_PARAMETER, "gamma2", 0, "no line has");
    set("sd_air", 0.1);
    assert_ok(run());
    ck_assert_uint_eq(n_warnings, 0);
    profile = test_profile("ht");
    options.flags = BV_XSEC_LINE_MIXING;
    assert_ok(run());
    assert_warned(BV_WARNING_ABSENT_PARAMETER, "nu_vc", 0, "'ht'");
    assert_warned(BV_WARNING_ABSENT_PARAMETER, "eta", 0, "'ht'");
    assert_warned(BV_WARNING_ABSENT_PARAMETER, "mixing", 0, "y_air");
    ck_assert_uint_eq(n_warnings, 3);
}

START_TEST(mixing_is_reported_when_unused_or_negative) {
    begin(3);
    set("y_air", 0.05)[0] = 0;
    assert_ok(run());
    assert_warned(BV_WARNING_UNUSED_MIXING, "", 2, "turn line mixing on");
    options.flags = BV_XSEC_LINE_MIXING;
    assert_ok(run());
    /* The wing is (gamma0 + Y detuning)/detuning^2, so it changes sign at -1.5 cm-1. */
    assert_warned(BV_WARNING_NEGATIVE_TOTAL, "", 2, "first at 2130 cm-1");
    ck_assert_uint_eq(n_warnings, 1);
}

START_TEST(an_unknown_energy_is_used_as_given_and_counted) {
    begin(2);
    set("elower", -1);
    assert_ok(run());
    ck_assert_uint_eq(n_warnings, 0);
    state.temperature = 200;
    scaled_line line = plain_line();
    line.strength = intensity(2e-20, CENTRE, -1, sum_ratio(5, 1));
    line.shape[BV_SHAPE_GAMMA0] = power_law(0.05, 0.7, 296);
    assert_ok(run());
    assert_sum(0, &line, 1);
    assert_warned(BV_WARNING_UNKNOWN_ENERGY, "", 2, "elower");
}

START_TEST(the_report_counts_each_line_by_its_cheapest_profile) {
    begin(7);
    column("gamma_air")[0] = 0;
    double *speed = set("sd_air", NAN), *narrowing = set("nu_ht_air", 0);
    narrowing[2] = narrowing[4] = 0.01;
    speed[3] = speed[4] = speed[5] = 0.1;
    set("eta_ht_air", 0)[5] = 0.2;
    column("nu")[6] = CENTRE + 45.001;
    assert_ok(run_report());
    ck_assert_uint_eq(report.n_lines, 6);
    ck_assert(report.n_doppler == 1 && report.n_voigt == 1 && report.n_rautian == 1);
    ck_assert(report.n_sdv == 1 && report.n_sdr == 1 && report.n_ht == 1);
    assert_close(report.narrowest_half_width, doppler_width(CENTRE, CO_MASS), 1e-12);
    assert_close(report.widest_reach, 25, 0);
    set("gamma_air", 0.05), set("nu_ht_im_air", 0)[1] = 0.001;
    profile = test_profile("mht");
    assert_ok(run_report());
    ck_assert(report.n_mht == 1 && report.n_ht == 0 && report.n_sdv == 2);
    profile = test_profile("lorentz");
    assert_ok(run_report());
    ck_assert_uint_eq(report.n_lorentz, 6);
    assert_close(report.narrowest_half_width, 0.05, 2e-4);
}

START_TEST(lines_reach_the_grid_from_outside) {
    begin(2);
    grid = (bv_grid){sizeof grid, BV_GRID_UNIFORM, N_POINTS, CENTRE + 25, 2, NULL};
    column("nu")[1] = CENTRE - 0.5;
    assert_ok(run_report());
    ck_assert(report.n_lines == 1 && isinf(report.narrowest_half_width));
    assert_ok(run());
    assert_close(values[0][0], 1e-20 * 0.05 / (acos(-1) * 625), 1e-5);
    options.flags = BV_XSEC_AVERAGE;
    assert_ok(run_report());
    ck_assert_uint_eq(report.n_lines, 2);
    options.flags = 0, options.wing = 0, options.wing_half_widths = 505;
    assert_ok(run_report());
    ck_assert_uint_eq(report.n_lines, 1);
    assert_close(report.widest_reach, 25.25, 1e-15);
    state.pressure = 2;
    assert_ok(run_report());
    ck_assert_uint_eq(report.n_lines, 2);
}

START_TEST(a_part_counts_its_own_lines_and_sums_all) {
    begin(3);
    double *centres = column("nu"), whole[N_POINTS];
    centres[0] = CENTRE - 1, centres[2] = CENTRE + 1;
    set("elower", -1), set("y_air", 0.01), set("delta_air", 2), set("gamma_bad_name", 1);
    state.temperature = 250;
    assert_ok(run());
    memcpy(whole, values[0], sizeof whole);
    options.part_low = CENTRE, options.part_high = CENTRE + 1;
    set("gamma_he", NAN);
    mix("he", 1, NULL, 0, NULL, 0);
    assert_ok(run());
    ck_assert_mem_eq(whole, values[0], sizeof whole);
    assert_ok(run_report());
    ck_assert_uint_eq(report.n_lines, 1);
    assert_warned(BV_WARNING_UNKNOWN_ENERGY, "", 1, "nu = 2150)");
    assert_warned(BV_WARNING_AIR_SUBSTITUTED, "he", 1, "nu = 2150)");
    assert_warned(BV_WARNING_UNUSUAL_VALUE, "delta_air", 1, "nu = 2150)");
    assert_warned(BV_WARNING_UNUSED_MIXING, "", 1, "mixing");
    assert_warned(BV_WARNING_UNUSED_COLUMN, "gamma_bad_name", 1, "not used");
}

START_TEST(what_a_part_lacks_is_no_fault) {
    for (size_t n_lines = 0; n_lines < 2; n_lines++) {
        begin(n_lines);
        options.part_high = CENTRE + 1;
        options.n_selected = 2, options.selected_formulas = (const char *const[]){"ch4", "CO"};
        profile = test_profile("sdv");
        set("sd_air", NAN);
        mix("air", 0.9, "CH4", 0.1, NULL, 0);
        values[1][0] = 1;
        assert_ok(run());
        ck_assert_str_eq(xsec->molecule(plan, 1), "CH4");
        assert_sum(1, NULL, 0);
        ck_assert_uint_eq(n_warnings, n_lines); /* CO takes air for CH4 */
        mix("xyz", 1, NULL, 0, NULL, 0);
        assert_refused(run(), BV_ERROR_ARGUMENT, "'xyz'");
    }
}

int main(void) {
    return test_run_all(
        "warnings",
        (const TTest *const[]){
            a_plain_list_gets_no_warning, unused_columns_are_named,
            unusual_values_are_named_with_their_record, a_pressure_in_pascals_is_noticed,
            a_profile_without_its_parameter_says_so, mixing_is_reported_when_unused_or_negative,
            an_unknown_energy_is_used_as_given_and_counted,
            the_report_counts_each_line_by_its_cheapest_profile, lines_reach_the_grid_from_outside,
            a_part_counts_its_own_lines_and_sums_all, what_a_part_lacks_is_no_fault, NULL});
}
