/* Reads and writes the long datasets of an export. */
#include "spectra.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { BLOCK_POINTS = 1 << 18 };

bv_status read_wavenumbers(const export_job *job, size_t first, size_t count, double *wavenumbers,
                           bv_error *error) {
    TRY(reader_read_block(job->reader, BV_DATASET_WAVENUMBER, 0, 0, first, count, wavenumbers,
                          error));
    for (size_t i = 0; i < count; i++)
        if (!isfinite(wavenumbers[i]) || wavenumbers[i] < 0 ||
            (i > 0 && wavenumbers[i] <= wavenumbers[i - 1]))
            return fail(error, BV_ERROR_DATA,
                        "the wavenumbers of %s do not ascend at point %zu; compute it again",
                        job->source, first + i);
    return BV_OK;
}

bv_status read_spectrum(const export_job *job, size_t node, size_t first, size_t count,
                        double *values, bv_error *error) {
    size_t level = job->levels[node];
    TRY(reader_read_block(job->reader, BV_DATASET_CROSS_SECTION, job->molecule, level, first, count,
                          values, error));
    for (size_t i = 0; i < count; i++)
        if (!(fabs(values[i]) <= FLT_MAX))
            return fail(error, BV_ERROR_DATA,
                        "%s has the cross-section %g for %s at level %zu, point %zu; compute it "
                        "again",
                        job->source, values[i], job->formula, level, first + i);
    return BV_OK;
}

static bv_status create(export_job *job, const char *name, bool is_single, int rank,
                        const hsize_t *shape, const char *units, output_dataset *created,
                        bv_error *error) {
    *created = (output_dataset){job, H5I_INVALID_HID};
    if (h5_enter())
        created->dataset =
            h5_create_dataset(job->output.file, name, is_single ? H5T_IEEE_F32LE : H5T_IEEE_F64LE,
                              rank, shape, H5P_DEFAULT, units);
    bv_status status = created->dataset >= 0 ? BV_OK : h5_fail_write(job->output.name, error);
    h5_leave();
    return status;
}

/* The units are spelled for astropy, with which the Python hosts read them. */
bv_status create_axis(export_job *job, const char *name, size_t count, output_dataset *created,
                      bv_error *error) {
    return create(job, name, false, 1, (hsize_t[]){count}, "cm^-1", created, error);
}

bv_status create_values(export_job *job, const char *name, int rank, const hsize_t *shape,
                        output_dataset *created, bv_error *error) {
    return create(job, name, job->options.flags & BV_EXPORT_FLOAT32, rank, shape, "cm^2/molecule",
                  created, error);
}

bv_status write_box(const output_dataset *target, const hsize_t *start, const hsize_t *count,
                    const double *values, bv_error *error) {
    bv_status status =
        h5_enter() && h5_write_box(target->dataset, H5T_NATIVE_DOUBLE, start, count, values)
            ? BV_OK
            : h5_fail_write(target->job->output.name, error);
    h5_leave();
    return status;
}

bv_status close_dataset(const output_dataset *target, bv_status status, bv_error *error) {
    h5_enter();
    if (!h5_close(target->dataset) && status == BV_OK)
        status = h5_fail_write(target->job->output.name, error);
    h5_leave();
    return status;
}

void tally_values(export_job *job, const double *values, size_t count) {
    double least = job->options.flags & BV_EXPORT_FLOAT32 ? FLT_MIN : 0;
    uint64_t n_negative = 0, n_underflows = 0;
    for (size_t i = 0; i < count; i++) {
        n_negative += values[i] < 0;
        n_underflows += values[i] != 0 && fabs(values[i]) < least;
    }
    job->n_negative += n_negative;
    job->n_underflows += n_underflows;
}

static bv_status copy_wavenumbers(export_job *job, const char *name, double *block,
                                  bv_error *error) {
    size_t n_points = job->layout->n_wavenumbers;
    output_dataset target;
    bv_status status = create_axis(job, name, n_points, &target, error);
    for (hsize_t first = 0; status == BV_OK && first < n_points; first += BLOCK_POINTS) {
        hsize_t count = smaller(BLOCK_POINTS, n_points - first);
        status = read_wavenumbers(job, first, count, block, error);
        if (status == BV_OK)
            status = write_box(&target, &first, &count, block, error);
    }
    return close_dataset(&target, status, error);
}

static int spectral_axis(const export_job *job) {
    return job->n_mixtures > 1 ? 3 : 2;
}

static bv_status copy_node(const output_dataset *target, size_t node, double *block,
                           bv_error *error) {
    export_job *job = target->job;
    size_t n_points = job->layout->n_wavenumbers, state = node / job->n_mixtures;
    hsize_t start[MAX_RANK] = {state / job->n_temperatures, state % job->n_temperatures,
                               node % job->n_mixtures};
    hsize_t box[MAX_RANK] = {1, 1, 1};
    for (size_t first = 0; first < n_points; first += BLOCK_POINTS) {
        size_t count = smaller(BLOCK_POINTS, n_points - first);
        double done = ((double)node + (double)first / (double)n_points) / (double)job->n_levels;
        TRY(report_progress(job->monitor, done, error));
        TRY(read_spectrum(job, node, first, count, block, error));
        tally_values(job, block, count);
        start[spectral_axis(job)] = first;
        box[spectral_axis(job)] = count;
        TRY(write_box(target, start, box, block, error));
    }
    return BV_OK;
}

static bv_status copy_values(export_job *job, const char *name, double *block, bv_error *error) {
    hsize_t shape[MAX_RANK] = {job->n_pressures, job->n_temperatures, job->n_mixtures};
    shape[spectral_axis(job)] = job->layout->n_wavenumbers;
    output_dataset target;
    bv_status status = create_values(job, name, spectral_axis(job) + 1, shape, &target, error);
    for (size_t node = 0; status == BV_OK && node < job->n_levels; node++)
        status = copy_node(&target, node, block, error);
    return close_dataset(&target, status, error);
}

bv_status copy_spectra(export_job *job, const char *axis_name, const char *values_name,
                       bv_error *error) {
    double *block = malloc(BLOCK_POINTS * sizeof *block);
    bv_status status = block ? copy_wavenumbers(job, axis_name, block, error) : fail_memory(error);
    if (status == BV_OK)
        status = copy_values(job, values_name, block, error);
    free(block);
    return status;
}
