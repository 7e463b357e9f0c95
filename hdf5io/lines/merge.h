/* Reads a range of all runs in order of nu, a slab of lines at a time and column by column. */
#ifndef HDF5IO_LINES_MERGE_H
#define HDF5IO_LINES_MERGE_H

#include "run.h"

typedef struct {
    const run_set *set;
    memory_pool pool;
    uint64_t n_lines; /* in the range */
    size_t capacity;  /* of a slab */

    struct merge_cursor *cursors;
    struct merge_cursor **heap; /* the cursors that have lines left, the next line's first */
    size_t n_heap;
    size_t window; /* how many values of nu a cursor reads at once */

    size_t n_slab;
    struct merge_cursor **parts; /* the cursors that the slab takes lines from */
    size_t n_parts;
    bool is_interleaved; /* if not, the slab is its parts one after another */
    uint32_t *order;
    char *unmerged;
} line_merge;

/* Finds the lines with low <= nu < high, and sets n_lines. Close the merge even after a failure. */
bv_status merge_open(line_merge *merge, const run_set *set, double low, double high,
                     bv_error *error);
void merge_close(line_merge *merge);

/* The most lines that a slab of this list has. */
size_t merge_capacity(const run_set *set);
/* Moves on to the next count lines: at least 1, and no more than the capacity or than are left. */
bv_status merge_next(line_merge *merge, size_t count, bv_error *error);
/* Reads a column of the catalogue for those lines. */
bv_status merge_column(line_merge *merge, size_t column, void *values, bv_error *error);
/* Gives the index of each of those lines' run, or NaN where that is no HDF5 file. */
void merge_hdf5_runs(line_merge *merge, double *runs);

#endif
