/* Sums a plan's lines at one state. */
#include "xsec/xsec.h"

#include "arithmetic.h"

#include <stdlib.h>

/* Checks a block of a whole, and replaces a count of SIZE_MAX with the rest. */
static bv_status fit_block(size_t first, size_t *count, size_t whole, const char *items,
                           bv_error *error) {
    if (first <= whole && *count == SIZE_MAX)
        *count = whole - first;
    if (first > whole || *count > whole - first)
        return fail(error, BV_ERROR_ARGUMENT,
                    "the output asks for %s from index %zu on that go past the plan's %zu", items,
                    first, whole);
    return BV_OK;
}

static bv_status adopt_output(const bv_plan *plan, bv_output *ours, const bv_output *theirs,
                              bv_error *error) {
    *ours = default_output;
    bv_status status = adopt_struct(ours, sizeof *ours, theirs, "bv_output", error);
    if (!status)
        status = fit_block(ours->first, &ours->count, plan->settings.grid.count, "points", error);
    if (!status)
        status = fit_block(ours->first_molecule, &ours->n_molecules, plan->list.n_molecules,
                           "molecules", error);
    if (status)
        return status;
    if (!ours->cross_section && ours->count && ours->n_molecules)
        return fail(error, BV_ERROR_ARGUMENT, "the output or its cross_section is NULL");
    if (!ours->d_temperature && !ours->d_pressure && !ours->d_self_fraction)
        return BV_OK;
    const line_model *model = &plan->list.model;
    if (plan->faddeeva)
        return fail(error, BV_ERROR_UNSUPPORTED,
                    "the faddeeva algorithm '%s' gives no derivatives; leave it out",
                    plan->faddeeva);
    if (model->kind == PROFILE_FOREIGN && !model->foreign.gradient)
        return fail(error, BV_ERROR_UNSUPPORTED,
                    "profile '%s' has no gradient, so it gives no derivatives", model->name);
    return BV_OK;
}

static double *row_of(double *rows, size_t index, size_t length) {
    return rows ? rows + index * length : NULL;
}

static bv_status sum_gases(const bv_plan *plan, const gas *gases, const bv_output *output,
                           const bv_monitor *monitor, bv_error *error) {
    line_set *sets = calloc(output->n_molecules, sizeof *sets);
    if (!sets)
        return fail_memory(error);
    sum_job job = {output->first, output->count, output->n_molecules, sets, 0};
    for (size_t i = 0; i < output->n_molecules; i++) {
        sets[i] =
            (line_set){.n_lines = gases[i].lines->n_lines,
                       .centres = gases[i].lines->centres,
                       .context = &gases[i],
                       .scale = gas_scale,
                       .differentiate = gas_differentiate,
                       .values = row_of(output->cross_section, i, output->count),
                       .derivatives = {
                           [BY_TEMPERATURE] = row_of(output->d_temperature, i, output->count),
                           [BY_PRESSURE] = row_of(output->d_pressure, i, output->count),
                           [BY_SELF_FRACTION] = row_of(output->d_self_fraction, i, output->count)}};
        job.fields |= gases[i].fields;
    }
    bv_status status = run_sum(&plan->settings, &plan->list.model, &job, monitor, error);
    free(sets);
    return status;
}

bv_status xsec_execute(const bv_plan *plan, const bv_state *state, const bv_output *output,
                       const bv_monitor *monitor, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (!plan)
        return fail(error, BV_ERROR_ARGUMENT, "the plan is NULL");
    bv_state conditions = default_state;
    bv_output block;
    bv_status status = adopt_struct(&conditions, sizeof conditions, state, "bv_state", error);
    if (status || (status = adopt_output(plan, &block, output, error)))
        return status;
    gas_request request = {block.first_molecule, block.n_molecules, block.d_temperature != NULL,
                           block.d_self_fraction != NULL};
    gas *gases;
    status = gases_prepare(&plan->list, &conditions, &request, monitor, &gases, error);
    if (!status && block.count && block.n_molecules)
        status = sum_gases(plan, gases, &block, monitor, error);
    gases_free(gases, block.n_molecules);
    return status;
}
