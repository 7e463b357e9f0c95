/* One line's values or derivatives at any places of a tile. */
#include "sum/sampler.h"

#include "boundary.h"
#include "profile/named.h"
#include "sum/operations.h"

static void read_fields(const line_batch *batch, size_t at, double fields[N_FIELDS]) {
    for (int f = 0; f < N_FIELDS; f++)
        fields[f] = batch->written >> f & 1 ? batch->fields[f][at] : 0;
}

static double complex pair(const double *fields, int first) {
    return CMPLX(fields[first], fields[first + 1]);
}

/* Writes the parameters that another module's profile takes, from the fields (of which the last
 * four give way to nu_vc and eta) and the line's own parameters. */
static void write_shape(const bv_profile *p, const double *fields, double complex nu_vc,
                        double complex eta, const line_batch *batch, size_t at, double *shape) {
    double standard[N_STANDARD_PARAMETERS] = {0};
    memcpy(standard + ROW_OF_FIELD(0), fields, N_FIELDS * sizeof *fields);
    standard[BV_SHAPE_NU_VC] = creal(nu_vc);
    standard[BV_SHAPE_NU_VC_IM] = cimag(nu_vc);
    standard[BV_SHAPE_ETA] = creal(eta);
    standard[BV_SHAPE_ETA_IM] = cimag(eta);
    for (size_t i = 0; i < p->n_parameters; i++)
        shape[i] = !p->parameters[i]           ? 0
                   : i >= p->first_own         ? batch->own[i - p->first_own][at]
                   : i < N_STANDARD_PARAMETERS ? standard[i]
                                               : 0;
}

static void start_foreign(sampler *line, const line_batch *batches, size_t at, const double *fields,
                          double centre) {
    const scheme *s = line->tile->scheme;
    const bv_profile *p = s->request->foreign;
    double complex c0 = pair(fields, FIELD_GAMMA0), c2 = pair(fields, FIELD_GAMMA2);
    double complex per_c2 = c2 == 0 ? 0 : conj(c2) / creal(c2 * conj(c2));
    double complex eta = pair(fields, FIELD_KAPPA_RE) * per_c2;
    write_shape(p, fields, pair(fields, FIELD_ZETA_RE) + eta * c0, eta, batches, at, line->shape);
    if (p->first_own > 0 && p->parameters[BV_SHAPE_CENTRE])
        line->shape[BV_SHAPE_CENTRE] = centre;
    for (int c = 0; s->derivatives && c < line->n_channels; c++) {
        double rates[N_FIELDS];
        read_fields(&batches[1 + c], at, rates);
        double complex d_eta =
            (pair(rates, FIELD_KAPPA_RE) - eta * pair(rates, FIELD_GAMMA2)) * per_c2;
        double complex d_nu_vc =
            pair(rates, FIELD_ZETA_RE) + eta * pair(rates, FIELD_GAMMA0) + d_eta * c0;
        write_shape(p, rates, d_nu_vc, d_eta, &batches[1 + c], at, line->rates[c]);
    }
}

static void start_slopes(sampler *line, double nearest) {
    line->slopes.by_eta = false;
    line->slopes.wanted = 1u << VALUE_ROW;
    for (int k = 0; k < VALUE_ROW; k++)
        line->slopes.wanted |= (unsigned)line->varies[k] << k;
    model_prepare_slopes(&line->model, &line->slopes, nearest, INFINITY);
}

static bv_status find_pedestals(sampler *line, bv_error *error) {
    samples values;
    double cuts[] = {line->centre - line->reach, line->centre + line->reach};
    bv_status status = sample(line, cuts, 2, values, error);
    for (int c = 0; !status && c < line->n_channels; c++)
        line->pedestals[c] = pedestal_through(values[c], line->reach);
    return status;
}

bv_status sampler_start(sampler *line, const line_batch *batches, size_t at, double centre,
                        double nearest, bv_error *error) {
    const scheme *s = line->tile->scheme;
    double fields[N_FIELDS];
    read_fields(batches, at, fields);
    line->centre = centre - line->tile->origin;
    line->reach = scheme_reach(s, fields[FIELD_DOPPLER], fields[FIELD_GAMMA0]);
    line->strength = batches->strength[at];
    const bv_profile *foreign = s->request->foreign;
    line->n_parameters = foreign ? (int)foreign->n_parameters : N_STANDARD_PARAMETERS;
    line->has_width = fields[FIELD_DOPPLER] > 0 || fields[FIELD_GAMMA0] > 0;
    if (line->has_width)
        model_init(&line->model, s->grade, fields, s->derivatives ? 1 : line->strength);
    memset(line->pedestals, 0, sizeof line->pedestals);

    for (int c = 0; s->derivatives && c < line->n_channels; c++) {
        line->strength_rates[c] = batches[1 + c].strength[at];
        line->rates[c][BV_SHAPE_CENTRE] = 0;
        read_fields(&batches[1 + c], at, line->rates[c] + ROW_OF_FIELD(0));
    }
    if (foreign)
        start_foreign(line, batches, at, fields, centre);
    for (int i = 0; s->derivatives && i < line->n_parameters; i++) {
        line->varies[i] = false;
        for (int c = 0; c < line->n_channels; c++)
            line->varies[i] |= line->rates[c][i] != 0;
    }

    if (!foreign) {
        nearest = smaller(nearest, line->reach) * line->model.scale - fabs(line->model.shift);
        if (s->derivatives)
            start_slopes(line, larger(nearest, 0));
        else
            model_prepare(&line->model, larger(nearest, 0), INFINITY);
    }
    return s->pedestal ? find_pedestals(line, error) : BV_OK;
}

/* rows is NULL for the values alone. */
static bv_status sample_foreign(const sampler *line, const double *places, int n, double *values,
                                double *const *rows, bv_error *error) {
    const scheme *s = line->tile->scheme;
    const bv_profile *p = s->request->foreign;
    bv_profile_options options = {sizeof options, larger(1e-10, 0.15 * s->grade->accuracy),
                                  s->request->options->faddeeva, NULL};
    double wavenumbers[MAX_SAMPLES];
    for (int i = 0; i < n; i++)
        wavenumbers[i] = places[i] + line->tile->origin;
    bv_error cause = {.size = sizeof cause};
    bv_status status = rows ? p->gradient(p->context, line->shape, p->n_parameters, &options,
                                          wavenumbers, (size_t)n, values, rows, &cause)
                            : p->evaluate(p->context, line->shape, p->n_parameters, &options,
                                          wavenumbers, (size_t)n, values, NULL, &cause);
    for (int i = 0; !status && i < n; i++)
        if (!isfinite(values[i]))
            status =
                fail(&cause, BV_ERROR_DATA, "it gave %g at %.12g cm-1", values[i], wavenumbers[i]);
    if (status)
        return fail(error, status, "the %s profile failed on the line at %.12g cm-1: %.900s",
                    p->name, line->centre + line->tile->origin, cause.message);
    return BV_OK;
}

static bv_status sample_derivatives(const sampler *line, const double *places, int n, samples out,
                                    bv_error *error) {
    double values[MAX_SAMPLES], gradient[MAX_PARAMETERS][MAX_SAMPLES], *rows[MAX_PARAMETERS];
    for (int k = 0; k < line->n_parameters; k++)
        rows[k] = line->varies[k] ? gradient[k] : NULL;
    if (line->tile->scheme->request->foreign) {
        bv_status status = sample_foreign(line, places, n, values, rows, error);
        if (status)
            return status;
    } else {
        rows[VALUE_ROW] = values;
        ISA_SELECT(profile_kernels)
            ->gradient(&line->model, &line->slopes, line->centre, places, (size_t)n, rows);
    }
    for (int c = 0; c < line->n_channels; c++) {
        weighted_row terms[1 + MAX_PARAMETERS];
        terms[0] = (weighted_row){values, line->strength_rates[c]};
        int n_terms = 1;
        for (int k = 0; k < line->n_parameters; k++)
            if (line->rates[c][k] != 0)
                terms[n_terms++] = (weighted_row){gradient[k], line->strength * line->rates[c][k]};
        ISA_SELECT(sum_operations)->combine_rows(terms, n_terms, n, out[c]);
    }
    return BV_OK;
}

bv_status sample(const sampler *line, const double *places, int n, samples out, bv_error *error) {
    const scheme *s = line->tile->scheme;
    bv_status status = BV_OK;
    if (s->derivatives) {
        status = sample_derivatives(line, places, n, out, error);
    } else if (s->request->foreign) {
        status = sample_foreign(line, places, n, out[0], NULL, error);
        for (int i = 0; !status && i < n; i++)
            out[0][i] *= line->strength;
    } else if (s->named && line->model.d > 0) {
        named_values(s->method, &line->model, line->centre, places, (size_t)n, out[0], NULL);
    } else {
        ISA_SELECT(profile_kernels)->values(&line->model, line->centre, places, (size_t)n, out[0]);
    }
    for (int c = 0; !status && s->pedestal && c < line->n_channels; c++)
        for (int i = 0; i < n; i++) {
            const straight_line *p = &line->pedestals[c];
            double pedestal = p->level + p->slope * (places[i] - line->centre);
            out[c][i] = less_pedestal(out[c][i], pedestal, s->grade->tolerance);
        }
    return status;
}
