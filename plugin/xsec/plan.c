/* Makes and frees plans. */
#include "xsec/xsec.h"

#include "arithmetic.h"
#include "sum/grid.h"

#include <stdlib.h>
#include <string.h>

static bv_status copy_settings(bv_plan *plan, bv_error *error) {
    bv_grid *grid = &plan->settings.grid;
    const bv_xsec_options *theirs = &plan->settings.options;
    if (grid->kind == BV_GRID_POINTS) {
        plan->points = allocate_lines(grid->count, sizeof *plan->points);
        if (!plan->points)
            return fail_memory(error);
        memcpy(plan->points, grid->points, grid->count * sizeof *plan->points);
    }
    grid->points = plan->points;
    if (theirs->faddeeva && !(plan->faddeeva = strdup(theirs->faddeeva)))
        return fail_memory(error);
    plan->settings.options = (bv_xsec_options){.size = sizeof *theirs,
                                               .accuracy = theirs->accuracy,
                                               .wing = theirs->wing,
                                               .wing_half_widths = theirs->wing_half_widths,
                                               .flags = theirs->flags,
                                               .threads = theirs->threads,
                                               .faddeeva = plan->faddeeva};
    return BV_OK;
}

static bv_status fill_plan(bv_plan *plan, const bv_lines *lines, const bv_profile *profile,
                           const bv_monitor *monitor, bv_error *error) {
    const bv_xsec_options *options = &plan->settings.options;
    const bv_grid *grid = &plan->settings.grid;
    bool average = options->flags & BV_XSEC_AVERAGE;
    plan->low = average ? grid_edge(grid, 0) : grid_point(grid, 0);
    plan->high = average ? grid_edge(grid, grid->count) : grid_point(grid, grid->count - 1);
    /* Widths are not known yet. The margin leaves lines that just touch an end to the sum. */
    double reach = options->wing_half_widths > 0
                       ? INFINITY
                       : options->wing + 1e-15 * (options->wing + plan->high);

    bv_lines table = {0};
    bv_status status = adopt_struct(&table, sizeof table, lines, "bv_lines", error);
    if (!status)
        status =
            model_describe(profile, options->flags & BV_XSEC_LINE_MIXING, &plan->list.model, error);
    if (!status)
        status = list_build(&plan->list, &table, options, plan->low - reach, plan->high + reach,
                            monitor, error);
    return status ? status : copy_settings(plan, error);
}

bv_status xsec_plan(const bv_lines *lines, const bv_grid *grid, const bv_profile *profile,
                    const bv_xsec_options *options, const bv_monitor *monitor, bv_plan **plan,
                    bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (plan)
        *plan = NULL;
    if (!plan || !lines)
        return fail(error, BV_ERROR_ARGUMENT, "the line table or the place for the plan is NULL");
    bv_plan *made = calloc(1, sizeof *made);
    if (!made)
        return fail_memory(error);
    bv_status status = adopt_settings(&made->settings, grid, options, error);
    if (status || (status = fill_plan(made, lines, profile, monitor, error)))
        xsec_free_plan(made);
    else
        *plan = made;
    return status;
}

void xsec_free_plan(bv_plan *plan) {
    if (!plan)
        return;
    list_free(&plan->list);
    free(plan->points);
    free(plan->faddeeva);
    free(plan);
}
