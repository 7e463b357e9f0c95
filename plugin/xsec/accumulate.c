/* Sums lines that the host has scaled itself. */
#include "xsec/xsec.h"

#include "arithmetic.h"
#include "line/order.h"

#include <stdlib.h>

typedef struct {
    const double *strengths, *shapes;
    size_t n_shape, n_lines;
    const bv_profile *profile;
    line_model model;
    unsigned fields; /* that some line has */
    size_t *rows;    /* in the order of the sum */
    double *centres; /* likewise */
} host_lines;

static const double *shape_of(const host_lines *lines, size_t row) {
    return lines->shapes + row * lines->n_shape;
}

static bv_status foreign_fields(const host_lines *lines, const double *shape,
                                double fields[N_FIELDS], bv_error *error) {
    const bv_profile *profile = &lines->model.foreign;
    double standard[N_STANDARD_PARAMETERS] = {0};
    for (size_t i = 0; i < lines->n_shape; i++) {
        bool taken = i < profile->n_parameters && profile->parameters[i];
        if (!taken && shape[i] != 0)
            return fail(error, BV_ERROR_ARGUMENT,
                        "element %zu of the shape is %g, but profile '%s' does not take it", i,
                        shape[i], profile->name);
        if (!isfinite(shape[i]))
            return fail(error, BV_ERROR_ARGUMENT, "%s is %g; it must be finite",
                        profile->parameters[i], shape[i]);
        if (model_takes_standard(&lines->model, i))
            standard[i] = shape[i];
    }
    return profile_fields(NULL, standard, N_STANDARD_PARAMETERS, fields, error);
}

static bv_status fields_of(const host_lines *lines, size_t row, double fields[N_FIELDS],
                           bv_error *error) {
    if (lines->model.kind == PROFILE_FOREIGN)
        return foreign_fields(lines, shape_of(lines, row), fields, error);
    return profile_fields(lines->profile, shape_of(lines, row), lines->n_shape, fields, error);
}

static bv_status check_lines(host_lines *lines, bv_error *error) {
    bv_error cause = {.size = sizeof cause};
    for (size_t row = 0; row < lines->n_lines; row++) {
        double fields[N_FIELDS], strength = lines->strengths[row];
        bv_status status = fields_of(lines, row, fields, &cause);
        if (!status && !(strength >= 0 && isfinite(strength)))
            status = fail(&cause, BV_ERROR_ARGUMENT,
                          "its strength is %g; it must be finite and not negative", strength);
        if (status)
            return fail(error, status, "the line at index %zu: %s", row, cause.message);
        for (int field = 0; field < N_FIELDS; field++)
            lines->fields |= fields[field] != 0 ? BIT(field) : 0;
    }
    return BV_OK;
}

static int break_tie(const void *context, size_t a, size_t b) {
    const host_lines *lines = context;
    int order = compare_values(lines->strengths[a], lines->strengths[b]);
    for (size_t i = 1; !order && i < lines->n_shape; i++)
        order = compare_values(shape_of(lines, a)[i], shape_of(lines, b)[i]);
    return order;
}

static bv_status sort_lines(host_lines *lines, bv_error *error) {
    for (size_t i = 0; i < lines->n_lines; i++)
        lines->rows[i] = i;
    line_order order = {lines->shapes, lines->n_shape, break_tie, lines};
    bv_status status = sort_rows(&order, lines->rows, lines->n_lines, error);
    for (size_t i = 0; i < lines->n_lines; i++)
        lines->centres[i] = shape_of(lines, lines->rows[i])[BV_SHAPE_CENTRE];
    return status;
}

static bv_status fill_batch(const void *context, size_t first, size_t count, line_batch *batch,
                            bv_error *error) {
    const host_lines *lines = context;
    for (size_t i = 0; i < count; i++) {
        size_t row = lines->rows[first + i];
        double fields[N_FIELDS];
        bv_status status = fields_of(lines, row, fields, error);
        if (status)
            return status;
        batch->strength[i] = lines->strengths[row];
        for (int field = 0; field < N_FIELDS; field++)
            batch->fields[field][i] = fields[field];
        for (size_t k = 0; k < lines->model.n_own; k++) {
            size_t element = lines->model.foreign.first_own + k;
            batch->own[k][i] = element < lines->n_shape ? shape_of(lines, row)[element] : 0;
        }
    }
    batch->written = lines->fields;
    return BV_OK;
}

static bv_status add_sum(host_lines *lines, const sum_settings *settings, const bv_monitor *monitor,
                         double *out, bv_error *error) {
    size_t count = settings->grid.count;
    lines->rows = allocate_lines(lines->n_lines, sizeof *lines->rows);
    lines->centres = allocate_lines(lines->n_lines, sizeof *lines->centres);
    line_set set = {.n_lines = lines->n_lines,
                    .centres = lines->centres,
                    .context = lines,
                    .scale = fill_batch,
                    .values = allocate_lines(count, sizeof *out)};
    bv_status status =
        lines->rows && lines->centres && set.values ? sort_lines(lines, error) : fail_memory(error);
    sum_job job = {0, count, 1, &set, lines->fields};
    if (!status)
        status = run_sum(settings, &lines->model, &job, monitor, error);
    for (size_t i = 0; !status && i < count; i++)
        out[i] += set.values[i];
    free(lines->rows);
    free(lines->centres);
    free(set.values);
    return status;
}

static bv_status refuse_table_options(const bv_xsec_options *options, bv_error *error) {
    const char *name = options->intensity_threshold != 0                   ? "intensity_threshold"
                       : options->n_selected                               ? "n_selected"
                       : options->n_partition_sums                         ? "n_partition_sums"
                       : options->part_low != 0 || options->part_high != 0 ? "part_low or part_high"
                                                                           : NULL;
    if (!name)
        return BV_OK;
    return fail(error, BV_ERROR_ARGUMENT,
                "%s concerns line tables; leave it at its default for accumulate", name);
}

bv_status xsec_accumulate(const double *strengths, const double *shapes, size_t n_shape,
                          size_t n_lines, const bv_grid *grid, const bv_profile *profile,
                          const bv_xsec_options *options, const bv_monitor *monitor, double *out,
                          bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    host_lines lines = {.strengths = strengths,
                        .shapes = shapes,
                        .n_shape = n_shape,
                        .n_lines = n_lines,
                        .profile = profile};
    sum_settings settings;
    bv_status status = adopt_settings(&settings, grid, options, error);
    if (status || (status = refuse_table_options(&settings.options, error)) ||
        (status = model_describe(profile, false, &lines.model, error)))
        return status;
    if (!out || (n_lines && (!strengths || !shapes)))
        return fail(error, BV_ERROR_ARGUMENT, "strengths, shapes or out is NULL");
    if (!n_lines)
        return BV_OK;
    if (!n_shape)
        return fail(error, BV_ERROR_ARGUMENT, "n_shape is 0; a shape needs a centre and a width");
    status = check_lines(&lines, error);
    return status ? status : add_sum(&lines, &settings, monitor, out, error);
}
