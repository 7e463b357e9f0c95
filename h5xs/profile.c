/* h5xs profile: prints a line shape as a function of the reduced variables. */
#include "frame/command.h"
#include "frame/message.h"
#include "frame/modules.h"
#include "frame/parse.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The first four are also the columns of a file of points. */
enum { X, Y, Q, ZETA, POINTS, ACCURACY, FADDEEVA, SQUARE_ROOT };
enum { N_COLUMNS = 4, MAX_POINTS = 10000000 };

static const option OPTIONS[] = {
    [X] = {"--x", "LIST", "detunings: values, FIRST:LAST:COUNT or FIRST:LAST:COUNT:log",
           .heading = "Points"},
    [Y] = {"--y", "NUMBER", "the collisional width; needed with --x"},
    [Q] = {"--q", "NUMBER", "the speed dependence of the width (default 0)"},
    [ZETA] = {"--zeta", "NUMBER", "the rate of velocity-changing collisions (default 0)"},
    [POINTS] = {"--points", "FILE",
                "rows 'x y q zeta' in place of those four; - is standard input"},
    [ACCURACY] = {"--accuracy", "E", "bound on the relative error, 1e-10 to 1e-4 (default 1e-6)",
                  .heading = "Method"},
    [FADDEEVA] = {"--faddeeva", "NAME",
                  "for study: this algorithm for w(z) alone, with its own error; 'h5xs plugins' "
                  "lists them"},
    [SQUARE_ROOT] = {"--sqrt", "NAME",
                     "for study: take the square roots as naive, bwb, casdv or safe"},
};

typedef struct evaluator {
    const bv_profile *profile;
    bv_profile_options options;
} evaluator;

static int prepare(const arguments *given, evaluator *chosen) {
    const char *const *values = given->values;
    TRY(find_profile(given->operands[0], &chosen->profile));
    const bv_profile *profile = chosen->profile;
    if (!BV_HAS(bv_profile, profile, evaluate_reduced) || !profile->evaluate_reduced)
        return misuse("the profile %s has no form in x, y, q and zeta", profile->name);
    if (values[ACCURACY] && values[FADDEEVA])
        return misuse("--faddeeva has its own error, so it does not go with --accuracy");
    if (values[SQUARE_ROOT] &&
        (profile->n_parameters <= BV_SHAPE_GAMMA2 || !profile->parameters[BV_SHAPE_GAMMA2]))
        return misuse("--sqrt is for speed-dependent profiles, and %s is not one", profile->name);

    const bv_profiles_interface *profiles = load_numerics(BV_PROFILES_ID);
    if (!profiles)
        return STATUS_FAILED;
    profiles->init_options(&chosen->options, sizeof chosen->options);
    chosen->options.faddeeva = values[FADDEEVA];
    chosen->options.square_root = values[SQUARE_ROOT];
    if (values[ACCURACY])
        TRY(parse_number("--accuracy", values[ACCURACY], &chosen->options.accuracy));
    return 0;
}

/* point gives y, q and zeta for each of the n values of x. values gets all Re, then all Im. */
static bv_status evaluate(const bv_profile *profile, const bv_profile_options *options,
                          const double point[N_COLUMNS], const double *x, size_t n, double *values,
                          bv_error *error) {
    return profile->evaluate_reduced(profile->context, point[Y], point[Q], point[ZETA], options, x,
                                     n, values, values + n, error);
}

static int evaluate_row(const evaluator *chosen, const char *path, const bv_numbers *points,
                        size_t row, double value[2]) {
    const double *point = points->values + row * N_COLUMNS;
    bv_error error = NEW_ERROR;
    bv_status status =
        evaluate(chosen->profile, &chosen->options, point, &point[X], 1, value, &error);
    /* If the row fails under the default options too, the fault is its own. */
    if (status != BV_OK &&
        evaluate(chosen->profile, NULL, point, &point[X], 1, value, &error) != BV_OK)
        return fail("%s, record %" PRIu64 ": %s", path, points->records[row], error.message);
    return checked(status, &error);
}

static int check_columns(const char *path, const bv_numbers *points) {
    if (points->n_columns != N_COLUMNS)
        return fail("%s has %zu column%s; it needs the four x y q zeta", path, points->n_columns,
                    plural(points->n_columns));
    for (size_t i = 0; points->names && i < N_COLUMNS; i++)
        if (strcasecmp(points->names[i], OPTIONS[i].name + strlen("--")) != 0)
            return fail("column %zu of %s is named '%s'; the columns must be x y q zeta", i + 1,
                        path, points->names[i]);
    return 0;
}

/* Nothing is printed until every row has its value. */
static int print_rows(const evaluator *chosen, const char *path, const bv_numbers *points) {
    TRY(check_columns(path, points));
    double(*values)[2] = calloc(points->n_rows, sizeof *values);
    int status = values ? 0 : out_of_memory();
    for (size_t row = 0; status == 0 && row < points->n_rows; row++)
        status = evaluate_row(chosen, path, points, row, values[row]);
    for (size_t row = 0; status == 0 && row < points->n_rows; row++)
        printf("%.16e %.16e\n", values[row][0], values[row][1]);
    free(values);
    return status;
}

static int print_from_file(const evaluator *chosen, const char *path) {
    const bv_io_interface *io = load_io();
    if (!io)
        return STATUS_FAILED;
    bv_numbers *points;
    bv_error error = NEW_ERROR;
    TRY(checked(io->read_numbers(path, &points, &error), &error));
    int status = print_rows(chosen, strcmp(path, "-") == 0 ? "standard input" : path, points);
    io->free_numbers(points);
    return status;
}

static int print_curve(const evaluator *chosen, const double *point, const number_list *x) {
    double *re = calloc(2 * x->count, sizeof *re);
    if (!re)
        return out_of_memory();
    double *im = re + x->count;
    bv_error error = NEW_ERROR;
    int status =
        checked(evaluate(chosen->profile, &chosen->options, point, x->values, x->count, re, &error),
                &error);
    for (size_t i = 0; status == 0 && i < x->count; i++)
        printf("%.16e %.16e %.16e\n", x->values[i], re[i], im[i]);
    free(re);
    return status;
}

static int print_from_flags(const evaluator *chosen, const char *const *values) {
    double point[N_COLUMNS] = {0};
    for (size_t i = Y; i < N_COLUMNS; i++)
        if (values[i])
            TRY(parse_number(OPTIONS[i].name, values[i], &point[i]));
    number_list x = {0};
    int status = parse_list("--x", values[X], parse_number, MAX_POINTS, &x);
    if (status == 0)
        status = print_curve(chosen, point, &x);
    free(x.values);
    return status;
}

static int run_profile(const arguments *given) {
    const char *const *values = given->values;
    for (size_t i = 0; values[POINTS] && i < N_COLUMNS; i++)
        if (values[i])
            return misuse("%s does not go with --points, whose rows give it", OPTIONS[i].name);
    if (!values[POINTS] && (!values[X] || !values[Y]))
        return misuse("profile needs --points FILE, or --x LIST and --y NUMBER");
    evaluator chosen;
    TRY(prepare(given, &chosen));
    return values[POINTS] ? print_from_file(&chosen, values[POINTS])
                          : print_from_flags(&chosen, values);
}

const command profile_command = {
    .name = "profile",
    .summary = "print the values of one line shape",
    .usage = "NAME --points FILE | --x LIST --y NUMBER",
    .description =
        "Evaluates a profile's complex function F, which is w(x + iy) for voigt. x, y, q and zeta "
        "are the detuning, the collisional width, its speed dependence and the rate of "
        "velocity-changing collisions, each times sqrt(ln 2) over the Doppler half width. "
        "'h5xs plugins' lists the profiles.\n"
        "With --points it prints a row 'Re Im' for each row of the file, and with --x a row "
        "'x Re Im' for each x, all to 17 digits.",
    .examples = "  h5xs profile sdr --x 0:25:251 --y 0.5 --q 0.05 --zeta 0.05\n"
                "  echo 10 1e-8 1e-9 0 | h5xs profile sdv --points - --accuracy 1e-10\n",
    .options = OPTIONS,
    .n_options = COUNT_OF(OPTIONS),
    .min_operands = 1,
    .max_operands = 1,
    .run = run_profile,
};
