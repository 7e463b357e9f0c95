/* Says what a plan's lines are like at one state, without summing them. */
#include "xsec/xsec.h"

#include "arithmetic.h"

#include <stdlib.h>

static const double zeros[BATCH_LINES];

/* The count of the cheapest profile that a line's fields allow. */
static uint64_t *counter_for(bv_report *report, profile_kind kind, const double *const *field,
                             size_t i) {
    if (kind == PROFILE_FOREIGN)
        return &report->n_other;
    if (field[FIELD_KAPPA_RE][i] != 0 || field[FIELD_KAPPA_IM][i] != 0 ||
        field[FIELD_ZETA_IM][i] != 0 || field[FIELD_ZETA_RE][i] < 0)
        return kind == PROFILE_MHT ? &report->n_mht : &report->n_ht;
    bool narrowed = field[FIELD_ZETA_RE][i] != 0;
    if (field[FIELD_GAMMA2][i] != 0 || field[FIELD_DELTA2][i] != 0)
        return narrowed ? &report->n_sdr : &report->n_sdv;
    if (field[FIELD_DOPPLER][i] == 0)
        return &report->n_lorentz;
    if (narrowed)
        return &report->n_rautian;
    return field[FIELD_GAMMA0][i] == 0 ? &report->n_doppler : &report->n_voigt;
}

/* Voigt's, to 0.02 % (Olivero and Longbothum 1977, doi:10.1016/0022-4073(77)90161-3). */
static double half_width(double doppler, double gamma0) {
    return 0.5346 * gamma0 + sqrt(0.2166 * gamma0 * gamma0 + doppler * doppler);
}

static double greater(double a, double b) {
    return a > b ? a : b;
}

static void add_batch(const bv_plan *plan, const double *centres, const line_batch *batch,
                      size_t count, bv_report *report) {
    const line_list *list = &plan->list;
    const bv_xsec_options *options = &plan->settings.options;
    const double *field[N_FIELDS];
    for (int k = 0; k < N_FIELDS; k++)
        field[k] = batch->written & BIT(k) ? batch->fields[k] : zeros;
    for (size_t i = 0; i < count; i++) {
        double doppler = field[FIELD_DOPPLER][i], gamma0 = field[FIELD_GAMMA0][i];
        double width = greater(gamma0, doppler);
        double reach = greater(options->wing, options->wing_half_widths * width);
        double distance = greater(plan->low - centres[i], centres[i] - plan->high);
        if (distance > reach || !is_counted(centres[i], list->part_low, list->part_high))
            continue;
        if (batch->strength[i] < list->threshold) {
            report->n_below_threshold++;
            continue;
        }
        report->n_lines++;
        ++*counter_for(report, list->model.kind, field, i);
        report->widest_reach = greater(report->widest_reach, reach);
        if (distance <= 0 && width < report->narrowest_half_width)
            report->narrowest_half_width =
                fmin(report->narrowest_half_width, half_width(doppler, gamma0));
    }
}

static bv_status survey(const bv_plan *plan, const gas *gases, bv_report *report, bv_error *error) {
    line_batch *batch = aligned_alloc(_Alignof(line_batch), sizeof *batch);
    bv_status status = batch ? BV_OK : fail_memory(error);
    for (size_t k = 0; k < plan->list.n_molecules; k++) {
        const molecule *lines = gases[k].lines;
        for (size_t first = 0; !status && first < lines->n_lines; first += BATCH_LINES) {
            size_t left = lines->n_lines - first, count = left < BATCH_LINES ? left : BATCH_LINES;
            status = gas_scale(&gases[k], first, count, batch, error);
            if (!status)
                add_batch(plan, lines->centres + first, batch, count, report);
        }
    }
    free(batch);
    return status;
}

bv_status xsec_report(const bv_plan *plan, const bv_state *state, const bv_monitor *monitor,
                      bv_report *report, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (!plan || !report)
        return fail(error, BV_ERROR_ARGUMENT, "the plan or the report is NULL");
    bv_state conditions = default_state;
    bv_status status = check_result_size(report->size, "bv_report", error);
    if (status || (status = adopt_struct(&conditions, sizeof conditions, state, "bv_state", error)))
        return status;
    gas_request request = {.n_molecules = plan->list.n_molecules};
    gas *gases;
    if ((status = gases_prepare(&plan->list, &conditions, &request, monitor, &gases, error)))
        return status;
    bv_report found = {.narrowest_half_width = INFINITY};
    status = survey(plan, gases, &found, error);
    gases_free(gases, request.n_molecules);
    if (!status)
        hand_over_struct(report, report->size, &found, sizeof found);
    return status;
}
