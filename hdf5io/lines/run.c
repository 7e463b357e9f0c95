/* Reads and searches one sorted run of lines, wherever it is kept. */
#include "run.h"

#include "disk.h"
#include "file.h"

#include <math.h>
#include <string.h>

line_run *run_add(run_set *set, run_place place, uint64_t n_lines) {
    memory_pool *pool = &set->catalogue.pool;
    size_t n_columns = set->catalogue.n_columns;
    line_run run = {.place = place,
                    .n_lines = n_lines,
                    .columns = pool_array(pool, n_columns, sizeof(run_column)),
                    .n_columns = n_columns,
                    .marks = pool_array(pool, n_lines / RUN_MARK_LINES + 1, sizeof(double)),
                    .file = H5I_INVALID_HID};
    line_run *runs = pool_extend(pool, set->runs, set->n_runs, sizeof run);
    if (pool->has_failed)
        return NULL;
    set->runs = runs;
    runs[set->n_runs] = run;
    return &runs[set->n_runs++];
}

void run_mark(line_run *run, const double *nu, uint64_t first, size_t count) {
    for (size_t i = (RUN_MARK_LINES - first % RUN_MARK_LINES) % RUN_MARK_LINES; i < count;
         i += RUN_MARK_LINES)
        run->marks[(first + i) / RUN_MARK_LINES] = nu[i];
    run->nu_max = nu[count - 1];
}

void fill_absent(const list_column *column, void *values, size_t count) {
    if (column->type == BV_TYPE_TEXT)
        memset(values, 0, count * column->width);
    else
        for (size_t i = 0; i < count; i++)
            ((double *)values)[i] = NAN;
}

void widen_fields(void *fields, size_t count, size_t width, size_t wider) {
    char *bytes = fields;
    for (size_t i = wider > width ? count : 0; i-- > 0;) {
        memmove(bytes + i * wider, bytes + i * width, width);
        memset(bytes + i * wider + width, 0, wider - width);
    }
}

static inline void gather(char *to, const char *from, const uint32_t *order, size_t count,
                          size_t width) {
    for (size_t i = 0; i < count; i++)
        memcpy(to + i * width, from + order[i] * width, width);
}

void gather_fields(void *to, const void *from, const uint32_t *order, size_t count, size_t width) {
    if (width == sizeof(double)) /* a constant width lets the compiler drop the call to memcpy */
        gather(to, from, order, count, sizeof(double));
    else
        gather(to, from, order, count, width);
}

/* The dataset is open only for the read, so that no column keeps a cache of chunks. */
static bool read_values(hid_t file, const char *name, bool is_text, hsize_t first, hsize_t count,
                        void *values) {
    hid_t dataset = H5Dopen2(file, name, H5P_DEFAULT);
    hid_t type = is_text ? H5Dget_type(dataset) : H5Tcopy(H5T_NATIVE_DOUBLE);
    bool done = h5_read_box(dataset, type, &first, &count, values);
    h5_close(type);
    h5_close(dataset);
    return done;
}

static bv_status read_dataset(const line_run *run, const run_column *column, bool is_text,
                              hsize_t first, hsize_t count, void *values, bv_error *error) {
    h5_enter();
    bool done = line_file_has_room(count, column->width) &&
                read_values(run->file, column->dataset, is_text, first, count, values);
    bv_status status = done ? BV_OK : h5_fail_read(run->path, error);
    h5_leave();
    return status;
}

bv_status run_read(const run_set *set, const line_run *run, size_t column, uint64_t first,
                   size_t count, void *values, bv_error *error) {
    const list_column *wanted = &set->catalogue.columns[column];
    if (column >= run->n_columns || run->columns[column].width == 0) {
        fill_absent(wanted, values, count);
        return BV_OK;
    }
    const run_column *kept = &run->columns[column];
    size_t width = kept->width;
    bv_status status = BV_OK;
    if (run->place == RUN_IN_MEMORY)
        memcpy(values, (const char *)kept->values + first * width, count * width);
    else if (run->place == RUN_IN_HDF5)
        status = read_dataset(run, kept, wanted->type == BV_TYPE_TEXT, first, count, values, error);
    else if (!disk_read(run->scratch, values, count * width, kept->offset + first * width))
        status = fail_system(error, "read the scratch file in", run->path);
    if (status == BV_OK) {
        widen_fields(values, count, width, wanted->width);
        catalogue_renumber(&set->catalogue, &run->map, column, values, count);
    }
    return status;
}

static size_t count_below(const double *sorted, size_t count, double limit) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (sorted[middle] < limit)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

bv_status run_count_below(const run_set *set, const line_run *run, double nu, uint64_t *count,
                          bv_error *error) {
    *count = nu > run->nu_max ? run->n_lines : 0;
    if (nu > run->nu_max || nu <= run->marks[0])
        return BV_OK;
    size_t n_marks = (run->n_lines - 1) / RUN_MARK_LINES + 1;
    uint64_t first = (count_below(run->marks, n_marks, nu) - 1) * (uint64_t)RUN_MARK_LINES;
    size_t n = run->n_lines - first < RUN_MARK_LINES ? run->n_lines - first : RUN_MARK_LINES;
    double stretch[RUN_MARK_LINES];
    bv_status status = run_read(set, run, set->catalogue.keys[KEY_NU], first, n, stretch, error);
    if (status == BV_OK)
        *count = first + count_below(stretch, n, nu);
    return status;
}
