/* The table of bv.xsec/1, and its short members. */
#include "xsec/xsec.h"

#include "arithmetic.h"
#include "simd/isa.h"
#include "sum/grid.h"

const bv_xsec_options default_options = {
    .size = sizeof default_options, .accuracy = DEFAULT_ACCURACY, .wing = 25, .threads = 1};
const bv_state default_state = {.size = sizeof default_state,
                                .pressure = 1,
                                .temperature = REFERENCE_TEMPERATURE,
                                .n_mixtures = 1};
const bv_output default_output = {
    .size = sizeof default_output, .count = SIZE_MAX, .n_molecules = SIZE_MAX};

static void init_options(bv_xsec_options *options, size_t size) {
    hand_over_struct(options, size, &default_options, sizeof default_options);
}

static void init_state(bv_state *state, size_t size) {
    hand_over_struct(state, size, &default_state, sizeof default_state);
}

static void init_output(bv_output *output, size_t size) {
    hand_over_struct(output, size, &default_output, sizeof default_output);
}

bv_status check_result_size(size_t size, const char *type, bv_error *error) {
    if (size >= sizeof size && size % sizeof size == 0 && size <= 4096)
        return BV_OK;
    return fail(error, BV_ERROR_ARGUMENT, "%s.size is %zu; set it to sizeof(%s) before the call",
                type, size, type);
}

static size_t count_molecules(const bv_plan *plan) {
    return plan ? plan->list.n_molecules : 0;
}

static const char *name_molecule(const bv_plan *plan, size_t index) {
    return index < count_molecules(plan) ? plan->list.molecules[index].formula : NULL;
}

static bv_status grid_points(const bv_grid *grid, size_t first, size_t count, double *wavenumbers,
                             bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    bv_grid ours;
    bv_status status = adopt_grid(&ours, grid, error);
    if (status)
        return status;
    if (first > ours.count || count > ours.count - first)
        return fail(error, BV_ERROR_ARGUMENT, "%zu points from index %zu go past the grid's %zu",
                    count, first, ours.count);
    if (count && !wavenumbers)
        return fail(error, BV_ERROR_ARGUMENT, "wavenumbers is NULL");
    for (size_t i = 0; i < count; i++)
        wavenumbers[i] = grid_point(&ours, first + i);
    return BV_OK;
}

static bv_status refuse_numbers(int32_t molec_id, int32_t local_iso_id, bv_error *error) {
    return fail(error, BV_ERROR_ARGUMENT,
                "molec_id %d with local_iso_id %d is an unknown isotopologue", molec_id,
                local_iso_id);
}

static bv_status describe_species(int32_t molec_id, int32_t local_iso_id, bv_species *species,
                                  bv_error *error) {
    if (!species)
        return fail(error, BV_ERROR_ARGUMENT, "species is NULL");
    const builtin_species *builtin = builtin_by_number(molec_id, local_iso_id);
    if (!builtin)
        return refuse_numbers(molec_id, local_iso_id, error);
    bv_species found = builtin_describe(builtin);
    bv_status status = check_result_size(species->size, "bv_species", error);
    if (!status)
        hand_over_struct(species, species->size, &found, sizeof found);
    return status;
}

static bv_status partition_sum(int32_t molec_id, int32_t local_iso_id, double temperature,
                               double *value, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (!value)
        return fail(error, BV_ERROR_ARGUMENT, "value is NULL");
    const builtin_species *builtin = builtin_by_number(molec_id, local_iso_id);
    if (!builtin)
        return refuse_numbers(molec_id, local_iso_id, error);
    partition_spline spline = {0};
    double slope;
    bv_status status = partition_from_builtin(builtin, &spline, error);
    if (!status)
        status = partition_at(&spline, builtin->name, temperature, value, &slope, error);
    partition_free(&spline);
    return status;
}

static bv_status instruction_set(const char **name, bv_error *error) {
    if (!name)
        return fail(error, BV_ERROR_ARGUMENT, "name is NULL");
    bv_status status = isa_check(error);
    *name = status ? NULL : isa_name();
    return status;
}

const bv_xsec_interface xsec_interface = {
    .size = sizeof xsec_interface,
    .init_options = init_options,
    .init_state = init_state,
    .init_output = init_output,
    .plan = xsec_plan,
    .free_plan = xsec_free_plan,
    .n_molecules = count_molecules,
    .molecule = name_molecule,
    .report = xsec_report,
    .execute = xsec_execute,
    .accumulate = xsec_accumulate,
    .grid_points = grid_points,
    .species = describe_species,
    .partition_sum = partition_sum,
    .instruction_set = instruction_set,
};
