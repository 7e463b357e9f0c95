/* A small job for the guest tests. */
#include "job.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#define STEP(call) (status = status == BV_OK ? (call) : status)

enum { N_LINES = 40, PATH_SIZE = 4096 };

const bv_grid job_grid = {sizeof job_grid, BV_GRID_UNIFORM, JOB_POINTS, 2140, 0.0005, NULL};

const bv_lines *job_lines(void) {
    static const char *const names[] = {"nu",     "sw",        "molec_id", "local_iso_id",
                                        "elower", "gamma_air", "n_air",    "sd_air"};
    static const double constants[] = {0, 1e-20, 5, 1, 100, 0.05, 0.7, 0.1};
    enum { N_COLUMNS = sizeof names / sizeof *names };
    static double values[N_COLUMNS][N_LINES];
    static const void *columns[N_COLUMNS];
    static const bv_lines lines = {.size = sizeof lines,
                                   .n_lines = N_LINES,
                                   .n_columns = N_COLUMNS,
                                   .names = names,
                                   .columns = columns};
    if (!columns[0])
        for (size_t k = 0; k < N_COLUMNS; k++) {
            columns[k] = values[k];
            for (size_t i = 0; i < N_LINES; i++)
                values[k][i] = k ? constants[k] : 2140.1 + 0.5 * (double)i;
        }
    return &lines;
}

struct job job_open(const char *name) {
    bv_error error = {.size = sizeof error};
    struct job job;
    assert_ok(bv_registry_open(name, &job.registry, &error));
    job.xsec = bv_registry_interface(job.registry, BV_XSEC_ID);
    job.io = bv_registry_interface(job.registry, BV_IO_ID);
    ck_assert_msg(name || (job.xsec && job.io), "%s", bv_registry_problem(job.registry, 0));
    return job;
}

bv_status job_plan(const struct job *job, size_t threads, bv_plan **plan, bv_error *error) {
    bv_xsec_options options;
    job->xsec->init_options(&options, sizeof options);
    options.threads = threads;
    return job->xsec->plan(job_lines(), &job_grid, NULL, &options, NULL, plan, error);
}

bv_status job_execute(const struct job *job, const bv_plan *plan, double temperature,
                      double *values, bv_error *error) {
    bv_state state;
    bv_output output;
    job->xsec->init_state(&state, sizeof state);
    job->xsec->init_output(&output, sizeof output);
    state.temperature = temperature;
    output.cross_section = values;
    return job->xsec->execute(plan, &state, &output, NULL, error);
}

bv_status job_run(const struct job *job, size_t threads, double *values, bv_error *error) {
    bv_plan *plan;
    bv_status status = job_plan(job, threads, &plan, error);
    STEP(job_execute(job, plan, 296, values, error));
    job->xsec->free_plan(plan);
    return status;
}

bool job_agrees(const double *a, const double *b) {
    for (size_t i = 0; i < JOB_POINTS; i++)
        if (!(a[i] == b[i] && a[i] > 0))
            return false;
    return true;
}

static const char *path_under(char *path, const char *variable, const char *rest) {
    const char *folder = getenv(variable);
    snprintf(path, PATH_SIZE, "%s/%s", folder ? folder : ".", rest);
    return path;
}

/* Sums the intensities of a file, and converts it if there is a target. */
static bv_status read_file(const bv_io_interface *io, const char *path, const char *target,
                           double *total, bv_error *error) {
    bv_line_list *list;
    bv_lines *lines = NULL;
    bv_status status = io->open_lines(&path, 1, NULL, NULL, &list, error);
    STEP(io->read_lines(list, 0, INFINITY, &lines, error));
    *total = 0;
    for (size_t k = 0; lines && k < lines->n_columns; k++)
        for (size_t i = 0; strcmp(lines->names[k], "sw") == 0 && i < lines->n_lines; i++)
            *total += ((const double *)lines->columns[k])[i];
    if (target)
        STEP(io->convert_lines(list, target, NULL, error));
    io->free_lines(lines);
    io->close_lines(list);
    return status;
}

static const char *sample(char *path) {
    return path_under(path, "BV_SOURCE_DIR", "examples/data/co_2-0.par");
}

bv_status job_read(const struct job *job, double *total, bv_error *error) {
    char path[PATH_SIZE];
    return read_file(job->io, sample(path), NULL, total, error);
}

enum { TABLE_POINTS = 400 };

static double wavenumber(size_t i) {
    return 2150 + (double)i / 64;
}

static bv_status write_table(const bv_io_interface *io, const char *path, bv_error *error) {
    const bv_layout layout = {.size = sizeof layout,
                              .datasets = BV_DATASET_WAVENUMBER | BV_DATASET_CROSS_SECTION,
                              .n_wavenumbers = TABLE_POINTS,
                              .n_molecules = 1,
                              .molecules = (const char *[]){"CO"},
                              .masses = (double[]){28},
                              .n_levels = 4,
                              .pressures_pa = (double[]){1e3, 1e3, 1e5, 1e5},
                              .temperatures = (double[]){200, 300, 200, 300},
                              .n_broadeners = 1,
                              .broadeners = (const char *[]){"air"},
                              .mole_fractions = (double[]){1, 1, 1, 1},
                              .table_pressures = 2,
                              .table_temperatures = 2,
                              .table_mixtures = 1};
    double wavenumbers[TABLE_POINTS];
    for (size_t i = 0; i < TABLE_POINTS; i++)
        wavenumbers[i] = wavenumber(i);
    bv_writer *writer;
    bv_status status = io->open_writer(path, &layout, NULL, &writer, error);
    STEP(io->write_block(writer, BV_DATASET_WAVENUMBER, 0, 0, 0, TABLE_POINTS, wavenumbers, error));
    for (size_t i = 0; i < layout.n_levels; i++)
        STEP(io->write_block(writer, BV_DATASET_CROSS_SECTION, 0, i, 0, TABLE_POINTS, wavenumbers,
                             error));
    STEP(io->finish_writer(writer, NULL, error));
    io->close_writer(writer);
    return status;
}

static bv_status check(bv_status status, bool is_right, bv_error *error) {
    if (status != BV_OK || is_right)
        return status;
    snprintf(error->message, sizeof error->message, "a file gave back other numbers");
    return BV_ERROR_DATA;
}

static bv_status export_table(const bv_io_interface *io, const char *path, const char *format,
                              uint64_t flags, const char *folder, bv_error *error) {
    bv_export_options options;
    io->init_export_options(&options, sizeof options);
    options.flags = flags;
    double value = 0;
    bv_reader *reader;
    bv_status status = io->open_reader(path, &reader, error);
    STEP(io->read_block(reader, BV_DATASET_CROSS_SECTION, 0, 3, 1, 1, &value, error));
    STEP(io->export_table(reader, format, folder, &options, NULL, NULL, 0, error));
    io->close_reader(reader);
    return check(status, value == wavenumber(1), error);
}

static bv_status compare_files(const bv_io_interface *io, const char *text, const char *converted,
                               bv_error *error) {
    double from_text, from_hdf5 = 0;
    bv_status status = read_file(io, text, NULL, &from_text, error);
    STEP(read_file(io, converted, NULL, &from_hdf5, error));
    return check(status, from_text > 0 && from_hdf5 == from_text, error);
}

static bv_status read_atmosphere(const bv_io_interface *io, bv_error *error) {
    bv_atmosphere *atmosphere = NULL;
    bv_status status = io->read_atmosphere("us_standard", NULL, &atmosphere, error);
    io->free_atmosphere(atmosphere);
    return status;
}

bv_status job_use_file(const struct job *job, const char *name, int stage, bv_error *error) {
    char rest[64], folder[PATH_SIZE], text[PATH_SIZE], lines[PATH_SIZE + 16], table[PATH_SIZE + 16];
    snprintf(rest, sizeof rest, "tests/guest/%s.files", name);
    mkdir(path_under(folder, "BV_BUILD_DIR", rest), 0777);
    snprintf(lines, sizeof lines, "%s/lines.h5", folder);
    snprintf(table, sizeof table, "%s/table.h5", folder);
    switch (stage) {
    case 0:
        return read_file(job->io, sample(text), lines, &(double){0}, error);
    case 1:
        return compare_files(job->io, sample(text), lines, error);
    case 2:
        return job->io->write_lines(job_lines(), lines, NULL, error);
    case 3:
        return read_atmosphere(job->io, error);
    case 4:
        return write_table(job->io, table, error);
    case 5:
        return export_table(job->io, table, "taurex", BV_EXPORT_CORRELATED_K, folder, error);
    default:
        return export_table(job->io, table, "absco", 0, folder, error);
    }
}

bv_status job_use_files(const struct job *job, const char *name, bv_error *error) {
    bv_status status = BV_OK;
    for (int stage = 0; stage < JOB_FILE_STAGES; stage++)
        STEP(job_use_file(job, name, stage, error));
    return status;
}
