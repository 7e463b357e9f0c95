/* Reads a range of all runs in order of nu, a slab of lines at a time and column by column. */
#include "merge.h"

#include <math.h>

enum { SLAB_BYTES = 4 << 20, WINDOW_BYTES = 8 << 20, MAX_WINDOW = 16384, MIN_WINDOW = 128 };

typedef struct merge_cursor {
    const line_run *run;
    uint64_t next, end; /* the run's lines that are left */
    double *nu;         /* of some of them: line next is at nu[at] */
    size_t at, n_read;
    size_t n_taken; /* by the slab: the lines just before next */
    size_t start;   /* of those, among the slab's unmerged lines */
} cursor;

static size_t widest_column(const list_catalogue *catalogue) {
    size_t widest = sizeof(double);
    for (size_t i = 0; i < catalogue->n_columns; i++)
        widest = catalogue->columns[i].width > widest ? catalogue->columns[i].width : widest;
    return widest;
}

size_t merge_capacity(const run_set *set) {
    return SLAB_BYTES / widest_column(&set->catalogue);
}

bv_status merge_open(line_merge *merge, const run_set *set, double low, double high,
                     bv_error *error) {
    *merge = (line_merge){.set = set};
    merge->cursors = pool_array(&merge->pool, set->n_runs, sizeof(cursor));
    merge->heap = pool_array(&merge->pool, set->n_runs, sizeof(cursor *));
    merge->parts = pool_array(&merge->pool, set->n_runs, sizeof(cursor *));
    bv_status status = merge->pool.has_failed ? fail_memory(error) : BV_OK;
    for (size_t i = 0; status == BV_OK && i < set->n_runs; i++) {
        cursor *c = &merge->cursors[i];
        c->run = &set->runs[i];
        status = run_count_below(set, c->run, low, &c->next, error);
        if (status == BV_OK)
            status = run_count_below(set, c->run, high, &c->end, error);
        if (c->end > c->next) {
            merge->n_lines += c->end - c->next;
            merge->heap[merge->n_heap++] = c;
        }
    }
    return status;
}

void merge_close(line_merge *merge) {
    pool_free(&merge->pool);
}

/* Cursors lie in the order of their runs, which settles ties. */
static bool precedes(double nu, const cursor *of, const cursor *other) {
    double other_nu = other->nu[other->at];
    return nu < other_nu || (nu == other_nu && of < other);
}

/* The child of a place in the heap whose line comes first; past the heap if there is none. */
static size_t first_child(const line_merge *merge, size_t place) {
    cursor *const *heap = merge->heap;
    size_t left = 2 * place + 1, right = left + 1;
    if (right < merge->n_heap &&
        precedes(heap[right]->nu[heap[right]->at], heap[right], heap[left]))
        return right;
    return left;
}

static void sift_down(line_merge *merge, size_t place) {
    cursor *c = merge->heap[place];
    for (size_t child; (child = first_child(merge, place)) < merge->n_heap; place = child) {
        if (precedes(c->nu[c->at], c, merge->heap[child]))
            break;
        merge->heap[place] = merge->heap[child];
    }
    merge->heap[place] = c;
}

static bv_status refill(line_merge *merge, cursor *c, bv_error *error) {
    c->at = 0;
    c->n_read = c->end - c->next < merge->window ? c->end - c->next : merge->window;
    return run_read(merge->set, c->run, merge->set->catalogue.keys[KEY_NU], c->next, c->n_read,
                    c->nu, error);
}

/* A count, or a range within one run, needs none of this. */
static bv_status prepare(line_merge *merge, bv_error *error) {
    size_t capacity = merge_capacity(merge->set);
    size_t window = WINDOW_BYTES / sizeof(double) / merge->n_heap;
    merge->capacity = capacity < merge->n_lines ? capacity : merge->n_lines;
    merge->window = window < MIN_WINDOW ? MIN_WINDOW : window > MAX_WINDOW ? MAX_WINDOW : window;
    merge->order = pool_array(&merge->pool, merge->capacity, sizeof *merge->order);
    merge->unmerged =
        pool_array(&merge->pool, merge->capacity, widest_column(&merge->set->catalogue));
    bv_status status = BV_OK;
    for (size_t i = 0; status == BV_OK && i < merge->n_heap; i++) {
        cursor *c = merge->heap[i];
        size_t n = c->end - c->next < merge->window ? c->end - c->next : merge->window;
        c->nu = pool_array(&merge->pool, n, sizeof(double));
        status = merge->pool.has_failed ? fail_memory(error) : refill(merge, c, error);
    }
    for (size_t i = merge->n_heap / 2; status == BV_OK && i-- > 0;)
        sift_down(merge, i);
    return status;
}

/* How many lines the first cursor gives before another has its turn. */
static size_t length_of_turn(const line_merge *merge, size_t most) {
    if (merge->n_heap == 1)
        return most;
    const cursor *c = merge->heap[0], *rival = merge->heap[first_child(merge, 0)];
    size_t n = 1;
    while (n < most && c->at + n < c->n_read && precedes(c->nu[c->at + n], c, rival))
        n++;
    return n;
}

/* Until place_lines, order holds the run that each line of the slab is from. */
static bv_status take_turn(line_merge *merge, size_t most, bv_error *error) {
    cursor *c = merge->heap[0];
    size_t n = length_of_turn(merge, most < c->end - c->next ? most : c->end - c->next);
    uint32_t run = (uint32_t)(c - merge->cursors);
    if (c->n_taken == 0)
        merge->parts[merge->n_parts++] = c;
    else if (merge->order[merge->n_slab - 1] != run)
        merge->is_interleaved = true;
    for (size_t i = 0; merge->order && i < n; i++)
        merge->order[merge->n_slab + i] = run;
    merge->n_slab += n;
    c->n_taken += n;
    c->next += n;
    c->at += n;

    bv_status status = BV_OK;
    if (c->next == c->end)
        merge->heap[0] = merge->heap[--merge->n_heap];
    else if (merge->n_heap > 1 && c->at == c->n_read)
        status = refill(merge, c, error);
    if (status == BV_OK && merge->n_heap > 1)
        sift_down(merge, 0);
    return status;
}

static void place_lines(line_merge *merge) {
    size_t start = 0;
    for (size_t i = 0; i < merge->n_parts; i++) {
        merge->parts[i]->start = start;
        start += merge->parts[i]->n_taken;
    }
    for (size_t i = 0; i < merge->n_slab; i++)
        merge->order[i] = (uint32_t)merge->cursors[merge->order[i]].start++;
}

bv_status merge_next(line_merge *merge, size_t count, bv_error *error) {
    bv_status status = merge->n_heap > 1 && !merge->order ? prepare(merge, error) : BV_OK;
    for (size_t i = 0; i < merge->n_parts; i++)
        merge->parts[i]->n_taken = 0;
    merge->n_parts = merge->n_slab = 0;
    merge->is_interleaved = false;
    while (status == BV_OK && merge->n_slab < count)
        status = take_turn(merge, count - merge->n_slab, error);
    if (status == BV_OK && merge->is_interleaved)
        place_lines(merge);
    return status;
}

bv_status merge_column(line_merge *merge, size_t column, void *values, bv_error *error) {
    size_t width = merge->set->catalogue.columns[column].width;
    char *to = merge->is_interleaved ? merge->unmerged : values;
    for (size_t i = 0; i < merge->n_parts; i++) {
        const cursor *c = merge->parts[i];
        bv_status status =
            run_read(merge->set, c->run, column, c->next - c->n_taken, c->n_taken, to, error);
        if (status != BV_OK)
            return status;
        to += c->n_taken * width;
    }
    if (merge->is_interleaved)
        gather_fields(values, merge->unmerged, merge->order, merge->n_slab, width);
    return BV_OK;
}

void merge_hdf5_runs(line_merge *merge, double *runs) {
    double *to = merge->is_interleaved ? (void *)merge->unmerged : runs;
    for (size_t i = 0; i < merge->n_parts; i++) {
        const cursor *c = merge->parts[i];
        for (size_t k = 0; k < c->n_taken; k++)
            *to++ = c->run->place == RUN_IN_HDF5 ? (double)(c - merge->cursors) : NAN;
    }
    if (merge->is_interleaved)
        gather_fields(runs, merge->unmerged, merge->order, merge->n_slab, sizeof *runs);
}
