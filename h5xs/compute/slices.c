/* Shares out the memory bound, and reads and plans the lines a slice at a time. */
#include "compute/job.h"

#include "frame/columns.h"
#include "frame/line_input.h"
#include "frame/message.h"

#include <math.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* The libraries take the first bytes. Of the rest, the open list takes about a quarter, a slice
 * with its plan 0.4, and up to four buffers of a step's values a sixteenth each. */
enum { LIBRARY_BYTES = 32000000, PLAN_BYTES_PER_LINE = 128 };
static const double SLICE_SHARE = 0.4;

size_t step_memory(const job *work) {
    return (work->memory - LIBRARY_BYTES) / 16;
}

/* A list and its converted copy must be sliced alike, so only columns that both have count. */
static size_t bytes_per_line(const bv_lines *schema) {
    size_t n_columns = 2;
    for (size_t i = 0; i < schema->n_columns; i++)
        n_columns += !is_text_column(schema, i) &&
                     strncmp(schema->names[i], "source_", strlen("source_")) != 0;
    return 2 * sizeof(double) * n_columns + PLAN_BYTES_PER_LINE;
}

/* Each slice and each level frees what the next one allocates again. Left to itself, glibc hands
 * such blocks back to the system, whose fresh pages cost as much as planning the lines. */
static void keep_freed_memory(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 512 << 20);
#endif
}

int open_line_source(job *work) {
    line_source *lines = &work->lines;
    TRY(open_line_input(work->io, work->given, work->given->values[OPTION_OUTPUT], work->memory,
                        BV_READ_NUMBERS_ONLY, &lines->list));
    keep_freed_memory();
    lines->summary = work->io->line_summary(lines->list);
    lines->slice_lines = (uint64_t)(SLICE_SHARE * (double)(work->memory - LIBRARY_BYTES)) /
                         bytes_per_line(lines->summary->schema);
    lines->reach = work->options.wing_half_widths > 0 ? INFINITY : work->options.wing;
    return 0;
}

void drop_plan(job *work) {
    work->xsec->free_plan(work->lines.plan);
    work->lines.plan = NULL;
}

void close_line_source(job *work) {
    drop_plan(work);
    work->io->close_lines(work->lines.list);
}

/* With --average a point stands for a bin, which reaches halfway to its neighbours. */
static double bin_margin(const job *work, size_t index) {
    if (!(work->options.flags & BV_XSEC_AVERAGE) || work->grid.needs_step)
        return 0;
    size_t below = index > 0 ? index - 1 : index;
    size_t above = index + 1 < work->grid.points.count ? index + 1 : index;
    return wavenumber_at(work, above) - wavenumber_at(work, below);
}

line_span span_reaching(const job *work, size_t first, size_t count) {
    size_t last = first + count - 1;
    double top = wavenumber_at(work, last);
    double reach = work->lines.reach + 1e-12 * (top + work->lines.reach); /* against rounding */
    return (line_span){wavenumber_at(work, first) - reach - bin_margin(work, first),
                       top + reach + bin_margin(work, last)};
}

int count_span(const job *work, line_span span, uint64_t *count) {
    bv_error error = NEW_ERROR;
    return checked(work->io->count_lines(work->lines.list, span.low, span.high, count, &error),
                   &error);
}

int first_slice(const job *work, line_span span, line_span *slice) {
    uint64_t most = work->lines.slice_lines, count;
    *slice = span;
    TRY(count_span(work, span, &count));
    double too_few = fmax(span.low, work->lines.summary->nu_min);
    double too_many = fmin(span.high, nextafter(work->lines.summary->nu_max, INFINITY));
    if (count <= most)
        return 0;
    do {
        slice->high = too_few + (too_many - too_few) / 2;
        if (slice->high <= too_few || slice->high >= too_many) {
            slice->high = too_many; /* lines at one wavenumber cannot be parted */
            return 0;
        }
        TRY(count_span(work, *slice, &count));
        *(count > most ? &too_many : &too_few) = slice->high;
    } while (count > most || count < most - most / 8);
    return 0;
}

int plan_slice(job *work, line_span slice, const bv_monitor *monitor) {
    line_source *lines = &work->lines;
    if (lines->plan && lines->planned.low == slice.low && lines->planned.high == slice.high)
        return 0;
    drop_plan(work);
    bv_error error = NEW_ERROR;
    bv_lines *table;
    TRY(checked(work->io->read_lines(lines->list, slice.low, slice.high, &table, &error), &error));
    bv_xsec_options options = work->options;
    /* Only of the whole list can a plan say that no line has a parameter or a broadener. */
    if (table->n_lines < lines->summary->n_lines) {
        options.part_low = slice.low;
        options.part_high = slice.high;
    }
    if (work->grid.needs_step)
        options.flags &= ~(uint64_t)BV_XSEC_AVERAGE;
    bv_status status = work->xsec->plan(table, &work->grid.points, work->profile, &options, monitor,
                                        &lines->plan, &error);
    work->io->free_lines(table);
    lines->planned = slice;
    return checked(status, &error);
}
