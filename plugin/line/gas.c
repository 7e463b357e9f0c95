/* Checks a state against a plan's lines, and prepares what scaling them needs. */
#include "line/gas.h"

#include "boundary.h"
#include "line/mixture.h"

#include <stdlib.h>

/* sqrt(2 ln 2 k / (1 Da)) / c in K^-1/2, from k = 1.380649e-23 J/K, 1 Da = 1.66053906660e-27 kg and
 * c = 299792458 m/s (CODATA 2018). */
#define DOPPLER_CONSTANT (sqrt(2 * log(2.0) * 1.380649e-23 / 1.66053906660e-27) / 299792458.0)

/* One warning for all molecules, which names its first line. */
typedef struct {
    int32_t code;
    const char *subject;
    uint64_t count;
    line_place place;
} finding;

typedef struct {
    const line_list *list;
    const bv_state *state;
    const gas_request *request;
    bool off_reference; /* temperature laws come into play */
    mixture_share *shares;
    size_t n_findings;
    finding *findings;
} preparation;

static void note(preparation *work, int32_t code, const char *subject, const molecule *lines,
                 const tally *found) {
    if (!found->count)
        return;
    finding *entry = work->findings, *end = entry + work->n_findings;
    while (entry < end && !(entry->code == code && same_name(entry->subject, subject)))
        entry++;
    if (entry == end) {
        *entry = (finding){code, subject, 0, list_place(work->list, lines, found->first)};
        work->n_findings++;
    }
    entry->count += found->count;
}

static void tell(const finding *found, const bv_monitor *monitor) {
    if (found->code == BV_WARNING_AIR_SUBSTITUTED)
        warn(monitor, found->code, found->subject, found->count,
             "lines have no width for broadener '%s' and take their air values; the first is %s",
             found->subject, found->place.text);
    else if (found->code == BV_WARNING_UNUSUAL_VALUE)
        warn(monitor, found->code, found->subject, found->count,
             "lines have a width of 0 for broadener '%s', which is used as it stands; the first is "
             "%s",
             found->subject, found->place.text);
    else
        warn(monitor, found->code, found->subject, found->count,
             "lines have an unknown (negative) elower, so their intensities are unreliable away "
             "from 296 K; the first is %s",
             found->place.text);
}

static unsigned fields_of(const line_laws *laws) {
    const double *const *of = laws->of;
    bool gamma0 = of[GAMMA0], delta0 = of[DELTA0] || of[DELTA0_SLOPE];
    bool gamma2 = of[GAMMA2], delta2 = of[DELTA2] || of[DELTA2_SLOPE], eta = of[ETA];
    const bool present[N_FIELDS] = {[FIELD_GAMMA0] = gamma0,
                                    [FIELD_DELTA0] = delta0,
                                    [FIELD_GAMMA2] = gamma2,
                                    [FIELD_DELTA2] = delta2,
                                    [FIELD_ZETA_RE] = of[NU_VC] || (eta && gamma0),
                                    [FIELD_ZETA_IM] = of[NU_VC_IM] || (eta && delta0),
                                    [FIELD_KAPPA_RE] = eta && gamma2,
                                    [FIELD_KAPPA_IM] = eta && delta2,
                                    [FIELD_MIXING] = of[MIXING]};
    unsigned fields = 0;
    for (int field = 0; field < N_FIELDS; field++)
        fields |= present[field] ? BIT(field) : 0;
    return fields;
}

static bv_status add_component(preparation *work, const mixture_share *share, gas *made,
                               bv_error *error) {
    const broadening *source = &made->lines->broadenings[share->broadener];
    const line_laws *laws = &source->ranges[range_of(made->temperature)];
    if (source->without_width != NO_LINE)
        return fail(error, BV_ERROR_DATA,
                    "%s: it has no width for broadener '%s'%s that profile '%s' takes; give one, "
                    "or choose another broadener",
                    list_place(work->list, made->lines, source->without_width).text, share->name,
                    share->broadener == AIR ? "" : " or for air", work->list->model.name);
    if (work->off_reference && laws->without_exponent != NO_LINE)
        return fail(error, BV_ERROR_DATA,
                    "%s: its width for broadener '%s' has no temperature exponent, so it serves "
                    "296 K only; give n_air",
                    list_place(work->list, made->lines, laws->without_exponent).text, share->name);
    note(work, BV_WARNING_AIR_SUBSTITUTED, share->name, made->lines, &source->substituted);
    note(work, BV_WARNING_UNUSUAL_VALUE, share->name, made->lines, &source->zero_width);
    made->components[made->n_components++] =
        (gas_component){laws, share->fraction, share->d_fraction};
    made->fields |= fields_of(laws);
    return BV_OK;
}

static bv_status set_factors(gas *made, bv_error *error) {
    for (size_t i = 0; i < made->lines->n_isotopologues; i++) {
        const isotopologue *one = &made->lines->isotopologues[i];
        double sum, slope;
        bv_status status =
            partition_at(&one->partition, one->name, made->temperature, &sum, &slope, error);
        if (status)
            return status;
        double doppler = DOPPLER_CONSTANT * sqrt(made->temperature / one->mass);
        made->factors[i] =
            (isotopologue_factors){one->abundance_factor * (one->reference_sum / sum),
                                   made->list->model.has_doppler ? doppler : 0, slope / sum};
    }
    return BV_OK;
}

static bv_status prepare_gas(preparation *work, size_t index, gas *made, bv_error *error) {
    const bv_state *state = work->state;
    const molecule *lines = &work->list->molecules[index];
    *made = (gas){.list = work->list,
                  .lines = lines,
                  .pressure = state->pressure + 0.0, /* not -0 */
                  .temperature = state->temperature,
                  .log_ratio = log(REFERENCE_TEMPERATURE / state->temperature),
                  .fields = work->list->model.has_doppler ? BIT(FIELD_DOPPLER) : 0};
    if (!lines->n_lines)
        return BV_OK;
    made->components = calloc(state->n_broadeners + EXTRA_SHARES, sizeof *made->components);
    made->factors = calloc(lines->n_isotopologues, sizeof *made->factors);
    if (!made->components || !made->factors)
        return fail_memory(error);
    bv_status status = set_factors(made, error);
    if (!status && work->off_reference && lines->without_energy != NO_LINE)
        return fail(error, BV_ERROR_DATA,
                    "%s: elower is absent, so it serves 296 K only; give its value, or -1 if it "
                    "is unknown",
                    list_place(work->list, lines, lines->without_energy).text);
    if (work->off_reference)
        note(work, BV_WARNING_UNKNOWN_ENERGY, "", lines, &lines->unknown_energy);
    size_t count =
        mixture_shares(work->list, state, index, work->request->by_self_fraction, work->shares);
    for (size_t i = 0; !status && i < count; i++)
        status = add_component(work, &work->shares[i], made, error);
    return status;
}

/* Tables for giant planets go to some thousands. */
#define HIGHEST_USUAL_ATM 1e4

static bv_status check_conditions(const bv_state *state, bv_error *error) {
    if (!(state->pressure >= 0 && isfinite(state->pressure)))
        return fail(error, BV_ERROR_ARGUMENT,
                    "the pressure is %g atm; it must be finite and not negative", state->pressure);
    if (!(state->temperature > 0 && isfinite(state->temperature)))
        return fail(error, BV_ERROR_ARGUMENT,
                    "the temperature is %g K; it must be finite and positive", state->temperature);
    return BV_OK;
}

bv_status gases_prepare(const line_list *list, const bv_state *state, const gas_request *request,
                        const bv_monitor *monitor, gas **gases, bv_error *error) {
    *gases = NULL;
    bv_status status = check_conditions(state, error);
    if (status || (status = mixture_check(list, state, request->by_self_fraction, error)))
        return status;
    size_t most_shares = state->n_broadeners + EXTRA_SHARES;
    preparation work = {.list = list,
                        .state = state,
                        .request = request,
                        .off_reference =
                            state->temperature != REFERENCE_TEMPERATURE || request->by_temperature,
                        .shares = calloc(most_shares, sizeof *work.shares),
                        .findings = calloc(2 * most_shares + 1, sizeof *work.findings)};
    gas *made = calloc(request->n_molecules + 1, sizeof *made);
    if (!work.shares || !work.findings || !made)
        status = fail_memory(error);
    for (size_t i = 0; !status && i < request->n_molecules; i++)
        status = prepare_gas(&work, request->first_molecule + i, &made[i], error);
    for (size_t i = 0; !status && i < work.n_findings; i++)
        tell(&work.findings[i], monitor);
    if (!status && state->pressure > HIGHEST_USUAL_ATM)
        warn(monitor, BV_WARNING_UNUSUAL_VALUE, "pressure", 0,
             "the pressure is %g atm, far beyond any at which lines are apart, and is used as it "
             "stands; check that it is not in Pa",
             state->pressure);
    free(work.shares);
    free(work.findings);
    if (status)
        gases_free(made, request->n_molecules);
    else
        *gases = made;
    return status;
}

void gases_free(gas *gases, size_t count) {
    for (size_t i = 0; gases && i < count; i++) {
        free(gases[i].components);
        free(gases[i].factors);
    }
    free(gases);
}
