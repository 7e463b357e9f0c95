/* A run is a stretch of lines sorted by nu: in memory, in the scratch file or in an HDF5 file.
 * A list is never more than its runs, which are merged as they are read. */
#ifndef HDF5IO_LINES_RUN_H
#define HDF5IO_LINES_RUN_H

#include "catalogue.h"
#include "h5.h"

typedef enum { RUN_IN_MEMORY, RUN_IN_SCRATCH, RUN_IN_HDF5 } run_place;

typedef struct {
    size_t width; /* 0 if the run lacks the column */
    union {
        const void *values;
        uint64_t offset;
        const char *dataset;
    };
} run_column;

enum { RUN_MARK_LINES = 4096 };

/* Its arrays belong to the catalogue's pool. */
typedef struct {
    run_place place;
    uint64_t n_lines;
    run_column *columns; /* numbered as in the catalogue, which may have more by now */
    size_t n_columns;
    double *marks; /* nu of every RUN_MARK_LINES-th line */
    double nu_max;
    int scratch;
    hid_t file;
    h5_channel *channel;
    bool is_merged;   /* the file was converted from several */
    const char *path; /* for messages */
    index_map map;    /* empty where the indices are the list's already */
} line_run;

typedef struct {
    list_catalogue catalogue;
    line_run *runs; /* lines of equal nu keep this order */
    size_t n_runs;
} run_set;

/* Adds a run with room for the catalogue's columns and its marks. NULL if there is no memory. */
line_run *run_add(run_set *set, run_place place, uint64_t n_lines);
/* Takes the marks from nu of the lines from first on. */
void run_mark(line_run *run, const double *nu, uint64_t first, size_t count);

/* Reads in the catalogue's width, with absent values where the run lacks the column. */
bv_status run_read(const run_set *set, const line_run *run, size_t column, uint64_t first,
                   size_t count, void *values, bv_error *error);
/* The number of the run's lines that lie below nu. */
bv_status run_count_below(const run_set *set, const line_run *run, double nu, uint64_t *count,
                          bv_error *error);

/* Fills count fields with absent values. */
void fill_absent(const list_column *column, void *values, size_t count);
/* Pads count packed fields to a greater width, in place. */
void widen_fields(void *fields, size_t count, size_t width, size_t wider);
/* Field i of to becomes field order[i] of from. */
void gather_fields(void *to, const void *from, const uint32_t *order, size_t count, size_t width);

#endif
