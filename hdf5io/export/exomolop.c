/* The layout of the ExoMolOP database, which TauREx, Exo_k and petitRADTRANS all read. */
#include "ktable.h"
#include "prt_names.h"
#include "quantiles.h"
#include "spectra.h"

#include <math.h>
#include <stdlib.h>

static const double PA_PER_BAR = 1e5;

/* petitRADTRANS has these built in: eight nodes on each side of the split. */
enum { TAUREX_NODES = 20, PRT_NODES = 16 };
static const double PRT_SPLIT = 0.9;

static bv_status check_axes(const export_job *job, bv_error *error) {
    const char *title = job->format->title;
    if (job->n_mixtures > 1)
        return fail(error, BV_ERROR_DATA,
                    "%s has %zu mixtures, and %s has no axis for them; compute a table with one",
                    job->source, job->n_mixtures, title);
    if (job->pressures_pa[0] <= 0)
        return fail(error, BV_ERROR_DATA,
                    "%s has a pressure of 0, and %s interpolates in its logarithm; compute the "
                    "table without it",
                    job->source, title);
    for (size_t i = job->n_temperatures; i < job->n_levels; i++)
        if (job->temperatures[i] != job->temperatures[i % job->n_temperatures])
            return fail(error, BV_ERROR_DATA,
                        "the temperatures of %s vary with pressure, which %s cannot hold; compute "
                        "the table with one list of them",
                        job->source, title);
    return BV_OK;
}

static bv_status prepare_taurex(export_job *job, bv_error *error) {
    size_t n_nodes = job->options.n_nodes;
    add_gauss_rule(&job->quadrature, n_nodes ? n_nodes : TAUREX_NODES, 0, 1);
    return check_axes(job, error);
}

static bv_status prepare_petitradtrans(export_job *job, bv_error *error) {
    if (job->options.n_nodes != 0 && job->options.n_nodes != PRT_NODES)
        return fail(error, BV_ERROR_ARGUMENT, "petitRADTRANS reads k-tables of %d nodes, not %zu",
                    PRT_NODES, job->options.n_nodes);
    add_gauss_rule(&job->quadrature, PRT_NODES / 2, 0, PRT_SPLIT);
    add_gauss_rule(&job->quadrature, PRT_NODES / 2, PRT_SPLIT, 1);
    TRY(check_axes(job, error));
    if (!(job->layout->masses[job->molecule] > 0))
        return fail(error, BV_ERROR_DATA,
                    "%s does not give the mass of %s, which petitRADTRANS needs; write it with "
                    "its masses",
                    job->source, job->formula);
    if (job->first_wavenumber == 0 || job->layout->n_wavenumbers < 2)
        return fail(error, BV_ERROR_DATA,
                    "petitRADTRANS needs two wavenumbers or more, all above 0; compute %s on "
                    "another range",
                    job->source);
    return BV_OK;
}

/* TauREx takes a k-table's molecule from what precedes the first underscore. */
static bv_status place_for_taurex(const export_job *job, char *path, size_t size, bv_error *error) {
    (void)error;
    if (is_k_table(job))
        format_text(path, size, "%s__beyondvoigt.R%.15g.ktable.TauREx.h5", job->formula,
                    job->options.resolving_power);
    else
        format_text(path, size, "%s__beyondvoigt.xsec.TauREx.h5", job->formula);
    return BV_OK;
}

static bool write_list(hid_t file, const char *name, size_t count, const double *values,
                       const char *units) {
    return h5_write_doubles(file, name, 1, (hsize_t[]){count}, values, units);
}

static bool write_quadrature(hid_t file, const g_quadrature *rule) {
    int64_t count = (int64_t)rule->n_nodes;
    hid_t ngauss = h5_create_dataset(file, "ngauss", H5T_STD_I64LE, 0, NULL, H5P_DEFAULT, NULL);
    bool written = H5Dwrite(ngauss, H5T_NATIVE_INT64, H5S_ALL, H5S_ALL, H5P_DEFAULT, &count) >= 0;
    return h5_close(ngauss) && written &&
           write_list(file, "samples", rule->n_nodes, rule->nodes, NULL) &&
           write_list(file, "weights", rule->n_nodes, rule->weights, NULL);
}

/* The hosts take element 0 of the name and the mass, so neither is a scalar. */
static bool write_header(const export_job *job, const double *pressures_bar) {
    hid_t file = job->output.file;
    const double *mass = &job->layout->masses[job->molecule];
    return h5_write_texts(file, "mol_name", 1, &job->formula, NULL) &&
           h5_write_texts(file, "DOI", 1, (const char *[]){""}, NULL) &&
           (isnan(*mass) || write_list(file, "mol_mass", 1, mass, "AMU")) &&
           write_list(file, "p", job->n_pressures, pressures_bar, "bar") &&
           write_list(file, "t", job->n_temperatures, job->temperatures, "K") &&
           (!is_k_table(job) || write_quadrature(file, &job->quadrature));
}

static bv_status write_exomolop(export_job *job, bv_error *error) {
    double *pressures_bar = calloc(job->n_pressures, sizeof *pressures_bar);
    if (!pressures_bar)
        return fail_memory(error);
    for (size_t i = 0; i < job->n_pressures; i++)
        pressures_bar[i] = job->pressures_pa[i] / PA_PER_BAR;
    bv_status status = h5_enter() && write_header(job, pressures_bar)
                           ? BV_OK
                           : h5_fail_write(job->output.name, error);
    h5_leave();
    free(pressures_bar);
    TRY(status);
    /* Despite its name, bin_edges holds the wavenumbers of cross-sections themselves. */
    return is_k_table(job) ? ktable_write(job, error)
                           : copy_spectra(job, "bin_edges", "xsecarr", error);
}

const export_format taurex_format = {
    .name = "taurex",
    .title = "TauREx",
    .negatives = "they give NaN where TauREx or Exo_k interpolates logarithms",
    .prepare = prepare_taurex,
    .place = place_for_taurex,
    .write = write_exomolop,
};

const export_format petitradtrans_format = {
    .name = "petitradtrans",
    .title = "petitRADTRANS",
    .negatives = "petitRADTRANS does not expect them",
    .prepare = prepare_petitradtrans,
    .place = place_for_petitradtrans,
    .write = write_exomolop,
};
