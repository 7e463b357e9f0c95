/* bv.faddeeva/1, and the choice of an algorithm and a square root by name. */
#include "arithmetic.h"
#include "boundary.h"
#include "faddeeva/algorithms.h"

#include <math.h>

static bv_status evaluate(const void *context, const double *x, const double *y, size_t n,
                          double *re, double *im, bv_error *error);

/* A descriptor is its own context. */
#define DESCRIPTOR(name, worst_error, doi, description)                     \
    {sizeof(bv_faddeeva_algorithm), #name,   description, doi, worst_error, \
     &descriptors[FADDEEVA_##name], evaluate},
#define ADDRESS(name, ...) &descriptors[FADDEEVA_##name],
#define LISTED(name, ...) ", " #name

static const bv_faddeeva_algorithm descriptors[N_FADDEEVA_ALGORITHMS] = {
    FADDEEVA_ALGORITHMS(DESCRIPTOR)};
static const bv_faddeeva_algorithm *const algorithms[] = {FADDEEVA_ALGORITHMS(ADDRESS)};

const bv_faddeeva_interface faddeeva_interface = {sizeof faddeeva_interface, N_FADDEEVA_ALGORITHMS,
                                                  algorithms};

static bv_status check_points(const double *x, const double *y, size_t n, bv_error *error) {
    for (size_t i = 0; i < n; i++) {
        if (!isfinite(x[i]))
            return fail(error, BV_ERROR_ARGUMENT, "x[%zu] is %g; it must be finite", i, x[i]);
        if (!isfinite(y[i]) || y[i] < 0)
            return fail(error, BV_ERROR_ARGUMENT,
                        "y[%zu] is %g; it must be finite and not negative", i, y[i]);
    }
    return BV_OK;
}

static bv_status evaluate(const void *context, const double *x, const double *y, size_t n,
                          double *re, double *im, bv_error *error) {
    USE_DEFAULT_ARITHMETIC_QUICKLY();
    int index = 0;
    while (index < N_FADDEEVA_ALGORITHMS && context != algorithms[index])
        index++;
    if (index == N_FADDEEVA_ALGORITHMS)
        return fail(error, BV_ERROR_ARGUMENT, "the context is wrong; pass the descriptor's own");
    if (n > 0 && (!x || !y || !re))
        return fail(error, BV_ERROR_ARGUMENT, "x, y and re must not be NULL");
    bv_status status = isa_check(error);
    if (status == BV_OK)
        status = check_points(x, y, n, error);
    if (status == BV_OK)
        ISA_SELECT(faddeeva_kernels)->w[index](x, y, n, re, im);
    return status;
}

bv_status study_choose(const char *faddeeva, const char *square_root, study_method *method,
                       bv_error *error) {
    static const char choices[] = FADDEEVA_ALGORITHMS(LISTED);
    static const char *const roots[N_SQUARE_ROOTS] = {
        [ROOT_NAIVE] = "naive", [ROOT_BWB] = "bwb", [ROOT_CASDV] = "casdv", [ROOT_SAFE] = "safe"};
    int algorithm = faddeeva ? 0 : FADDEEVA_reference, root = square_root ? 0 : ROOT_SAFE;
    while (faddeeva && !same_name(faddeeva, descriptors[algorithm].name))
        if (++algorithm == N_FADDEEVA_ALGORITHMS)
            return fail(error, BV_ERROR_ARGUMENT, "there is no w(z) algorithm '%s'; choose from %s",
                        faddeeva, &choices[2]);
    while (square_root && !same_name(square_root, roots[root]))
        if (++root == N_SQUARE_ROOTS)
            return fail(error, BV_ERROR_ARGUMENT,
                        "there is no square root '%s'; choose from naive, bwb, casdv, safe",
                        square_root);
    *method = (study_method){algorithm, root};
    return BV_OK;
}

void study_evaluate(study_method method, const study_line *line, const double *x, size_t n,
                    double *re, double *im) {
    const faddeeva_kernel_table *kernels = ISA_SELECT(faddeeva_kernels);
    kernels->closed_form(kernels->w[method.algorithm], method.square_root, line, x, n, re, im);
}
