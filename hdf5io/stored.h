/* Recognises and opens our HDF5 files, and reads their small parts without trusting them. */
#ifndef HDF5IO_STORED_H
#define HDF5IO_STORED_H

#include "h5.h"
#include "pool.h"

/* The first failure stays in status, and later calls then do nothing and give NULL, false or a
 * negative hid_t. All but stored_is_hdf5 and stored_identify need the HDF5 lock. */
typedef struct {
    const char *path;
    memory_pool *pool; /* owns what is read */
    bv_error *error;
    bv_status status;
    hid_t file;
    h5_channel *channel; /* in the pool; NULL if no file was opened */
} stored_file;

/* Whether path is a regular file that is HDF5, or an unfinished one of ours. Pipes stay unread. */
bool stored_is_hdf5(const char *path);
/* As identify in bv_io_interface. */
bv_status stored_identify(const char *path, int32_t *kind, bv_error *error);
/* Opens a file that must be of this BV_FILE_*. Close it even after a failure. */
bool stored_open(stored_file *stored, int32_t kind);
void stored_close(hid_t file, h5_channel *channel);

/* Each gives its condition, and fails the file if that is false: with HDF5's cause, for lack of
 * memory (the pool's or HDF5's), or as "PATH is damaged: " and the words. */
bool stored_call(stored_file *stored, bool succeeded);
bool stored_allocated(stored_file *stored);
__attribute__((format(printf, 3, 4))) bool stored_require(stored_file *stored, bool condition,
                                                          const char *format, ...);

/* What the root group has. */
const char **stored_attribute_names(stored_file *stored, size_t *count);
const char **stored_link_names(stored_file *stored, size_t *count);
bool stored_has(stored_file *stored, const char *name);
/* Opens a dataset of this rank that has its values in this file, and gives its shape. */
hid_t stored_dataset(stored_file *stored, const char *name, int rank, hsize_t *shape);
/* The length of a dataset of one dimension, from 1 to limit. */
size_t stored_length(stored_file *stored, const char *name, uint64_t limit);
/* These need exactly the given shape. */
hid_t stored_numeric_dataset(stored_file *stored, const char *name, int rank, const hsize_t *shape);
const double *stored_doubles(stored_file *stored, const char *name, int rank, const hsize_t *shape);
const char **stored_texts(stored_file *stored, const char *name, size_t count);

/* An attribute of one text or of count numbers. NULL or false, and no failure, if it is absent or
 * of another kind. */
const char *stored_text_attribute(stored_file *stored, hid_t object, const char *name);
bool stored_number_attribute(stored_file *stored, hid_t object, const char *name, size_t count,
                             double *values);

#endif
