/* Copies the whole image of a cross-section file into chunked, compressed datasets. */
#include "disk.h"
#include "writer.h"

#include <stdlib.h>

typedef struct {
    const write_journal *journal;
    const bv_layout *layout;
    staged_file output;
    void *chunk;
    uint64_t n_done, n_values;
    const bv_monitor *monitor;
    bv_error *error;
} compression;

static bv_status copy_chunk(compression *work, hid_t dataset, int number, uint64_t row,
                            size_t first, size_t count) {
    const bv_layout *layout = work->layout;
    const journal_header *header = &work->journal->header;
    bool is_single = number && header->is_float32;
    size_t size = is_single ? sizeof(float) : sizeof(double);
    if (!disk_read(work->journal->file.descriptor, work->chunk, count * size,
                   header->offsets[number] + (row * layout->n_wavenumbers + first) * size))
        return fail_system(work->error, "read", work->journal->file.temporary);
    bv_status status = BV_OK;
    const hsize_t start[] = {row / layout->n_levels, row % layout->n_levels, first};
    const hsize_t box[] = {1, 1, count};
    int axis = number ? 0 : 2;
    if (!h5_enter() || !h5_write_box(dataset, is_single ? H5T_NATIVE_FLOAT : H5T_NATIVE_DOUBLE,
                                     start + axis, box + axis, work->chunk))
        status = h5_fail_write(work->output.name, work->error);
    h5_leave();
    work->n_done += count;
    double fraction = (double)work->n_done / (double)work->n_values;
    return status == BV_OK ? report_progress(work->monitor, fraction, work->error) : status;
}

static bv_status copy_dataset(compression *work, int number) {
    const char *name = long_datasets[number].name;
    hid_t dataset = h5_enter() ? H5Dopen2(work->output.file, name, H5P_DEFAULT) : H5I_INVALID_HID;
    bv_status status = dataset < 0 ? h5_fail_write(work->output.name, work->error) : BV_OK;
    h5_leave();
    size_t n = work->layout->n_wavenumbers, points = layout_chunk_points(work->layout);
    for (uint64_t row = 0; status == BV_OK && row < layout_rows(work->layout, number); row++)
        for (size_t first = 0; status == BV_OK && first < n; first += points)
            status = copy_chunk(work, dataset, number, row, first,
                                n - first < points ? n - first : points);
    h5_enter();
    if (!h5_close(dataset) && status == BV_OK)
        status = h5_fail_write(work->output.name, work->error);
    h5_leave();
    return status;
}

static bv_status copy_all(compression *work, int level) {
    const char *path = work->journal->file.name;
    bv_status status =
        staged_create_chunked(&work->output, path, layout_bytes(work->layout), work->error);
    if (status != BV_OK)
        return status;
    work->output.opened_at = work->journal->file.opened_at; /* the whole run's work is at stake */
    if (!h5_enter() ||
        !layout_write(work->output.file, work->layout, work->journal->header.is_float32, level))
        status = h5_fail_write(path, work->error);
    h5_leave();
    for (int i = 0; status == BV_OK && i < N_LONG_DATASETS; i++)
        if (layout_has(work->layout, i))
            status = copy_dataset(work, i);
    return status == BV_OK ? staged_commit(&work->output, work->error) : status;
}

bv_status writer_compress(const write_journal *journal, const bv_layout *layout, int level,
                          const bv_monitor *monitor, bv_error *error) {
    compression work = {.journal = journal, .layout = layout, .monitor = monitor, .error = error};
    for (int i = 0; i < N_LONG_DATASETS; i++)
        work.n_values += layout_rows(layout, i) * layout->n_wavenumbers;
    work.chunk = malloc(layout_chunk_points(layout) * sizeof(double));
    bv_status status = work.chunk ? copy_all(&work, level) : fail_memory(error);
    staged_close(&work.output);
    free(work.chunk);
    return status;
}
