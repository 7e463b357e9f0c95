/* Writes cross-section files in blocks. */
#include "writer.h"

#include "arithmetic.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#define MAX_STEPS UINT64_C(10000000000)

/* Few enough to be still in the cache when their checksum is taken. */
enum { PIECE_POINTS = 32768 };

struct bv_writer {
    memory_pool pool;
    bv_layout layout;
    int compression;
    float *singles; /* PIECE_POINTS, in a file of float32 */
    bool is_finished;
    write_journal journal;
};

static const bv_write_options defaults = {.size = sizeof defaults};

void writer_init_options(bv_write_options *options, size_t size) {
    hand_over_struct(options, size, &defaults, sizeof defaults);
}

static bv_status check_options(const bv_write_options *options, bv_error *error) {
    if (options->flags & ~(uint64_t)(BV_WRITE_FLOAT32 | BV_WRITE_RESUME))
        return fail(error, BV_ERROR_UNSUPPORTED,
                    "bv_write_options has a flag that beyondvoigt " BV_VERSION " does not know");
    if (options->compression < 0 || options->compression > 9)
        return fail(error, BV_ERROR_ARGUMENT, "the compression level is %lld; choose 0 to 9",
                    (long long)options->compression);
    if (options->n_steps > MAX_STEPS)
        return fail(error, BV_ERROR_ARGUMENT, "the run has %llu steps, and the limit is %llu",
                    (unsigned long long)options->n_steps, (unsigned long long)MAX_STEPS);
    if (!options->compression)
        return BV_OK;
    bool has_room = h5_enter();
    bool can_compress = has_room && H5Zfilter_avail(H5Z_FILTER_DEFLATE) > 0;
    h5_leave();
    if (!has_room)
        return fail_memory(error);
    if (!can_compress)
        return fail(error, BV_ERROR_UNSUPPORTED,
                    "this HDF5 library was built without zlib, so it cannot compress");
    return BV_OK;
}

static bv_status start(bv_writer *writer, const char *path, const bv_layout *layout,
                       const bv_write_options *theirs, bv_error *error) {
    bv_write_options options = defaults;
    bv_status status = adopt_struct(&options, sizeof options, theirs, "bv_write_options", error);
    if (status == BV_OK)
        status = check_options(&options, error);
    if (status == BV_OK)
        status = layout_adopt(&writer->layout, layout, &writer->pool, error);
    if (status != BV_OK)
        return status;
    writer->compression = (int)options.compression;
    if (options.flags & BV_WRITE_FLOAT32)
        writer->singles = pool_array(&writer->pool, PIECE_POINTS, sizeof(float));
    if (writer->pool.has_failed)
        return fail_memory(error);
    return journal_open(&writer->journal, path, &writer->layout, &options, error);
}

bv_status writer_open(const char *path, const bv_layout *layout, const bv_write_options *options,
                      bv_writer **result, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (!result)
        return fail(error, BV_ERROR_ARGUMENT, "open_writer needs a place for the writer");
    *result = calloc(1, sizeof **result);
    bv_status status = *result ? start(*result, path, layout, options, error) : fail_memory(error);
    if (status != BV_OK) {
        writer_close(*result);
        *result = NULL;
    }
    return status;
}

static bv_status check_open(const bv_writer *writer, bv_error *error) {
    if (!writer)
        return fail(error, BV_ERROR_ARGUMENT, "the writer is NULL");
    if (writer->is_finished)
        return fail(error, BV_ERROR_ARGUMENT, "%s is finished already", writer->journal.file.name);
    return BV_OK;
}

/* Gives the number of values that lose more than rounding does. */
static uint64_t narrow(const double *values, size_t count, float *singles) {
    uint64_t n_lost = 0;
    for (size_t i = 0; i < count; i++) {
        double size = fabs(values[i]);
        n_lost += ((size > 0) & (size < FLT_MIN)) | ((size > FLT_MAX) & (size <= DBL_MAX));
        singles[i] = (float)values[i];
    }
    return n_lost;
}

static size_t value_size(const bv_writer *writer, int dataset) {
    return dataset && writer->singles ? sizeof(float) : sizeof(double);
}

bv_status writer_write_block(bv_writer *writer, uint64_t dataset, size_t molecule, size_t level,
                             size_t first, size_t count, const double *values, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    int number = 0;
    bv_status status = check_open(writer, error);
    if (status == BV_OK)
        status = layout_check_block(&writer->layout, dataset, molecule, level, first, count, values,
                                    &number, error);
    if (status != BV_OK)
        return status;
    size_t size = value_size(writer, number);
    uint64_t row = (uint64_t)molecule * writer->layout.n_levels + level;
    uint64_t offset = writer->journal.header.offsets[number] +
                      (row * writer->layout.n_wavenumbers + first) * size;
    for (size_t done = 0; status == BV_OK && done < count; done += PIECE_POINTS) {
        size_t n = count - done < PIECE_POINTS ? count - done : PIECE_POINTS;
        const void *bytes = values + done;
        uint64_t n_lost = 0;
        if (size == sizeof(float)) {
            n_lost = narrow(values + done, n, writer->singles);
            bytes = writer->singles;
        }
        status =
            journal_write(&writer->journal, bytes, n * size, offset + done * size, n_lost, error);
    }
    return status;
}

bv_status writer_finish_step(bv_writer *writer, uint64_t step, bv_error *error) {
    bv_status status = check_open(writer, error);
    if (status != BV_OK)
        return status;
    if (step >= writer->journal.header.n_steps)
        return fail(error, BV_ERROR_ARGUMENT, "there is no step %llu in a run of %llu steps",
                    (unsigned long long)step, (unsigned long long)writer->journal.header.n_steps);
    return journal_finish_step(&writer->journal, step, error);
}

int32_t writer_step_is_finished(const bv_writer *writer, uint64_t step) {
    return writer && journal_has_step(&writer->journal, step);
}

static bv_status refuse_gap(const bv_writer *writer, uint64_t gap, bv_error *error) {
    const bv_layout *layout = &writer->layout;
    const uint64_t *offsets = writer->journal.header.offsets;
    int number = 0;
    for (int i = 1; i < N_LONG_DATASETS; i++)
        if (layout_has(layout, i) && offsets[i] <= gap &&
            (offsets[i] > offsets[number] || offsets[number] > gap))
            number = i;
    uint64_t index = (gap - offsets[number]) / value_size(writer, number);
    size_t row = index / layout->n_wavenumbers;
    return fail(error, BV_ERROR_ARGUMENT,
                "cannot finish %s: point %zu of %s was not written for molecule %zu at level %zu",
                writer->journal.file.name, (size_t)(index % layout->n_wavenumbers),
                long_datasets[number].name, row / layout->n_levels, row % layout->n_levels);
}

static bv_status check_whole(bv_writer *writer, uint64_t *n_lost, bv_error *error) {
    write_journal *journal = &writer->journal;
    for (uint64_t step = 0; step < journal->header.n_steps; step++)
        if (!journal_has_step(journal, step))
            return fail(error, BV_ERROR_ARGUMENT, "cannot finish %s: step %llu is not finished",
                        journal->file.name, (unsigned long long)step);
    uint64_t gap = journal_first_gap(journal, n_lost);
    return gap < journal->header.image_size ? refuse_gap(writer, gap, error) : BV_OK;
}

bv_status writer_finish(bv_writer *writer, const bv_monitor *monitor, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    uint64_t n_lost = 0;
    bv_status status = check_open(writer, error);
    if (status == BV_OK)
        status = check_whole(writer, &n_lost, error);
    if (status != BV_OK)
        return status;
    write_journal *journal = &writer->journal;
    status = writer->compression
                 ? writer_compress(journal, &writer->layout, writer->compression, monitor, error)
                 : journal_commit(journal, error);
    if (status != BV_OK)
        return status;
    writer->is_finished = true;
    staged_close(&journal->file);
    if (n_lost)
        warn(monitor, BV_WARNING_UNUSUAL_VALUE, "float32", 0,
             "%llu value%s beyond the range of float32 (1.2e-38 to 3.4e38) lost digits or became 0 "
             "or infinite; float64 keeps them",
             (unsigned long long)n_lost, n_lost == 1 ? "" : "s");
    return BV_OK;
}

void writer_close(bv_writer *writer) {
    if (!writer)
        return;
    journal_close(&writer->journal);
    pool_free(&writer->pool);
    free(writer);
}
