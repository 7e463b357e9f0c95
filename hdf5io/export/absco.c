/* The ABSCO layout of the OCO-2 retrieval framework and ReFRACtor. */
#include "axes.h"
#include "import/import.h"
#include "spectra.h"

#include <math.h>

enum { NAME_SIZE = 32, LAST_TWO_DIGIT_NUMBER = 99 };

/* 0 if HITRAN lacks the molecule. */
static int32_t hitran_number(const char *formula) {
    bv_species species;
    for (int32_t number = 1; number <= LAST_TWO_DIGIT_NUMBER; number++)
        if (import_isotopologue(number, 1, &species) && same_name(species.formula, formula))
            return number;
    return 0;
}

static size_t find_water(const export_job *job) {
    const bv_layout *layout = job->layout;
    for (size_t b = 0; b < layout->n_broadeners; b++) {
        const char *name = layout->broadeners[b];
        bool varies = mixture_at(job, 0)[b] != mixture_at(job, 1)[b];
        if (varies && same_name(same_name(name, "self") ? job->formula : name, "H2O"))
            return b;
    }
    return layout->n_broadeners;
}

/* Whether the other broadeners keep their proportions at every level. */
static bool is_dry_air_fixed(const export_job *job, size_t water) {
    const double *driest = mixture_at(job, job->levels[0]);
    for (size_t level = 0; level < job->n_levels; level++) {
        const double *mixture = mixture_at(job, level);
        double scale = (1 - mixture[water]) / (1 - driest[water]);
        for (size_t b = 0; b < job->layout->n_broadeners; b++)
            if (b != water && !(fabs(mixture[b] - scale * driest[b]) <= 1e-6))
                return false;
    }
    return true;
}

static bv_status prepare_mixtures(export_job *job, bv_error *error) {
    size_t water = find_water(job);
    if (water < job->layout->n_broadeners) {
        TRY(axes_order_mixtures(job, water, error));
        if (is_dry_air_fixed(job, water))
            return BV_OK;
    }
    return fail(error, BV_ERROR_DATA,
                "the mixtures of %s differ in a broadener other than water, which ABSCO cannot "
                "hold; compute a table over the fraction of H2O",
                job->source);
}

static bv_status prepare_absco(export_job *job, bv_error *error) {
    if (is_k_table(job))
        return fail(error, BV_ERROR_ARGUMENT,
                    "ABSCO has no k-tables; export cross-sections, or choose another format");
    if (hitran_number(job->formula) == 0)
        return fail(error, BV_ERROR_DATA, "ABSCO names a gas by its HITRAN number, and %s has none",
                    job->formula);
    return job->n_mixtures > 1 ? prepare_mixtures(job, error) : BV_OK;
}

static bv_status place_for_absco(const export_job *job, char *path, size_t size, bv_error *error) {
    (void)error;
    format_text(path, size, "%s_absco.h5", job->formula);
    return BV_OK;
}

/* Its readers take the two indices as lists of one text, and fail on a scalar. */
static bool write_header(const export_job *job, const char *index, const char *table_name) {
    hid_t file = job->output.file, table = H5Dopen2(file, table_name, H5P_DEFAULT);
    bool named = h5_set_text(table, "gas_name", job->formula);
    hsize_t shape[] = {job->n_pressures, job->n_temperatures, job->n_mixtures};
    return h5_close(table) && named && h5_write_texts(file, "Gas_Index", 1, &index, NULL) &&
           h5_write_doubles(file, "Pressure", 1, shape, job->pressures_pa, "Pa") &&
           h5_write_doubles(file, "Temperature", 2, shape, job->temperatures, "K") &&
           (job->n_mixtures == 1 ||
            (h5_write_texts(file, "Broadener_Index", 1, (const char *[]){"01"}, NULL) &&
             h5_write_doubles(file, "Broadener_01_VMR", 1, &shape[2], job->mixtures, "1")));
}

static bv_status write_absco(export_job *job, bv_error *error) {
    char index[NAME_SIZE], table_name[2 * NAME_SIZE];
    format_text(index, sizeof index, "%02d", (int)hitran_number(job->formula));
    format_text(table_name, sizeof table_name, "Gas_%s_Absorption", index);
    TRY(copy_spectra(job, "Wavenumber", table_name, error));
    bv_status status = h5_enter() && write_header(job, index, table_name)
                           ? BV_OK
                           : h5_fail_write(job->output.name, error);
    h5_leave();
    return status;
}

const export_format absco_format = {
    .name = "absco",
    .title = "ABSCO",
    .negatives = "its readers interpolate them like any other",
    .prepare = prepare_absco,
    .place = place_for_absco,
    .write = write_absco,
};
