/* Writes a line list as an HDF5 line file. */
#include "file.h"
#include "format.h"
#include "merge.h"
#include "staged.h"

#include <math.h>
#include <string.h>

enum { COLUMN_OVERHEAD = 8192, CHUNK_OVERHEAD = 128 };

typedef struct {
    const run_set *set;
    const bv_lines *schema;
    const char **datasets;
    hsize_t n_lines, chunk_lines;
    staged_file output;
    bv_error *error;
} line_writing;

static hid_t column_type(const bv_lines *schema, size_t i, hid_t number_type) {
    return schema->types[i] == BV_TYPE_TEXT ? h5_text_type(schema->widths[i])
                                            : H5Tcopy(number_type);
}

/* Each chunk has a checksum, since a damaged number would give a plausible spectrum. */
static bool create_column(const line_writing *work, size_t i) {
    const char *name = work->schema->names[i], *place = work->datasets[i];
    hid_t properties = h5_dataset_properties(), type = column_type(work->schema, i, H5T_IEEE_F64LE);
    bool done = H5Pset_chunk(properties, 1, &work->chunk_lines) >= 0 &&
                H5Pset_alloc_time(properties, H5D_ALLOC_TIME_INCR) >= 0 &&
                H5Pset_fill_time(properties, H5D_FILL_TIME_IFSET) >= 0 &&
                H5Pset_fletcher32(properties) >= 0;
    hid_t dataset = h5_create_dataset(work->output.file, place, type, 1, &work->n_lines, properties,
                                      line_file_units(name, work->schema->types[i]));
    done = done && (strcmp(name, place) == 0 || h5_set_text(dataset, COLUMN_NAME_ATTRIBUTE, name));
    h5_close(type);
    h5_close(properties);
    return h5_close(dataset) && done &&
           format_attach(work->output.file, place, LINE_DIMENSION, NULL);
}

static bv_status create_all(line_writing *work, const char *path) {
    const bv_line_summary *summary = &work->set->catalogue.summary;
    uint64_t n_chunks = (work->n_lines - 1) / work->chunk_lines + 1;
    uint64_t bytes = line_file_group_bytes(summary);
    for (size_t i = 0; i < work->schema->n_columns; i++)
        bytes += COLUMN_OVERHEAD +
                 n_chunks * (work->chunk_lines * work->schema->widths[i] + CHUNK_OVERHEAD);
    bv_status status = staged_create_chunked(&work->output, path, bytes, work->error);
    if (status != BV_OK)
        return status;
    hid_t file = work->output.file;
    bool done = h5_enter() && format_stamp(file, FORMAT_LINES) &&
                h5_set_text(file, "version", BV_VERSION) &&
                h5_set_text(file, "abundance", summary->abundance_note) &&
                format_dimension(file, LINE_DIMENSION, work->n_lines);
    for (size_t i = 0; done && i < work->schema->n_columns; i++)
        done = create_column(work, i);
    if (!done || !line_file_write_groups(file, summary))
        status = h5_fail_write(path, work->error);
    h5_leave();
    return status;
}

static bool write_values(const line_writing *work, size_t i, hsize_t first, hsize_t count,
                         const void *values) {
    hid_t dataset = H5Dopen2(work->output.file, work->datasets[i], H5P_DEFAULT);
    hid_t type = column_type(work->schema, i, H5T_NATIVE_DOUBLE);
    bool done = h5_write_box(dataset, type, &first, &count, values);
    h5_close(type);
    return h5_close(dataset) && done;
}

static bv_status write_column(const line_writing *work, size_t i, hsize_t first, hsize_t count,
                              const void *values) {
    h5_enter();
    bool done = line_file_has_room(count, work->schema->widths[i]) &&
                write_values(work, i, first, count, values);
    bv_status status = done ? BV_OK : h5_fail_write(work->output.name, work->error);
    h5_leave();
    return status;
}

static bv_status write_lines(const line_writing *work, const bv_monitor *monitor) {
    size_t slab = merge_capacity(work->set) / work->chunk_lines * work->chunk_lines, widest = 0;
    slab = slab < work->n_lines ? slab : work->n_lines;
    for (size_t i = 0; i < work->schema->n_columns; i++)
        widest = work->schema->widths[i] > widest ? work->schema->widths[i] : widest;
    line_merge merge;
    bv_status status = merge_open(&merge, work->set, -INFINITY, INFINITY, work->error);
    void *values = pool_array(&merge.pool, slab, widest);
    if (!values)
        status = fail_memory(work->error);
    for (uint64_t first = 0; status == BV_OK && first < work->n_lines; first += slab) {
        size_t count = work->n_lines - first < slab ? work->n_lines - first : slab;
        status = merge_next(&merge, count, work->error);
        for (size_t i = 0; status == BV_OK && i < work->schema->n_columns; i++) {
            status = merge_column(&merge, work->set->catalogue.shown[i], values, work->error);
            if (status == BV_OK)
                status = write_column(work, i, first, count, values);
        }
        if (status == BV_OK)
            status = report_progress(monitor, (double)(first + count) / (double)work->n_lines,
                                     work->error);
    }
    merge_close(&merge);
    return status;
}

bv_status line_file_write(const run_set *set, const char *path, const bv_monitor *monitor,
                          bv_error *error) {
    memory_pool pool = {0};
    line_writing work = {.set = set,
                         .schema = &set->catalogue.schema,
                         .datasets = line_file_dataset_names(&set->catalogue.schema, &pool),
                         .n_lines = set->catalogue.n_lines,
                         .error = error};
    /* Chunks of equal length, so that the last is not mostly padding. */
    size_t most = merge_capacity(set) < MAX_CHUNK_LINES ? merge_capacity(set) : MAX_CHUNK_LINES;
    work.chunk_lines = (work.n_lines - 1) / ((work.n_lines - 1) / most + 1) + 1;

    bv_status status = work.datasets ? create_all(&work, path) : fail_memory(error);
    if (status == BV_OK)
        status = write_lines(&work, monitor);
    if (status == BV_OK)
        status = staged_commit(&work.output, error);
    staged_close(&work.output);
    pool_free(&pool);
    return status;
}
