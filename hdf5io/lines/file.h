/* The HDF5 line file. */
#ifndef HDF5IO_LINES_FILE_H
#define HDF5IO_LINES_FILE_H

#include "run.h"
#include "stored.h"

/* The names in the root group that are not columns. */
#define LINE_DIMENSION "line"
#define SPECIES_GROUP "species_table"
#define PROVENANCE_GROUP "provenance"
/* The attribute that keeps a column's name where its dataset cannot have it. */
#define COLUMN_NAME_ATTRIBUTE "column_name"

enum { MAX_CHUNK_LINES = 8192 };

/* Checks a file and adds it to the set as one run, which keeps it open. */
bv_status line_file_open(run_set *set, const char *path, bool numbers_only,
                         const bv_monitor *monitor, bv_error *error);
/* Writes a sealed set. */
bv_status line_file_write(const run_set *set, const char *path, const bv_monitor *monitor,
                          bv_error *error);

/* The species and the provenance. Both need the HDF5 lock. */
bool line_file_write_groups(hid_t file, const bv_line_summary *summary);
void line_file_read_groups(stored_file *stored, bv_lines *table);
/* Whether it was converted from several inputs. Needs the lock too. */
bool line_file_is_merged(stored_file *stored);
/* A bound on the bytes that the groups take. */
uint64_t line_file_group_bytes(const bv_line_summary *summary);

/* As h5_has_room, before this many values of a column, each of this width, are moved. */
bool line_file_has_room(size_t count, size_t width);
bool line_file_reserves(const char *name);
/* The names of the datasets for a table's columns, or NULL if there is no memory. */
const char **line_file_dataset_names(const bv_lines *table, memory_pool *pool);
const char *line_file_units(const char *name, int32_t type);

#endif
