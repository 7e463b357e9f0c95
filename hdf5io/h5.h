/* The HDF5 library as a guest uses it: one lock, no printing, and short forms of common calls.
 *
 * Everything but h5_enter needs the lock. A function that gives a hid_t gives a negative one on
 * failure, one that gives a bool gives false, and all fail when they are passed a negative hid_t.
 * So a caller may chain them with && and ask h5_fail for the cause at the end. */
#ifndef HDF5IO_H5_H
#define HDF5IO_H5_H

#include "boundary.h"

#include <hdf5.h>

/* Bracket every use of HDF5, its H5T_* and H5P_* constants included. They nest. Call no monitor
 * between them, since it may wait for another thread that needs the lock. h5_enter always takes the
 * lock, and gives what h5_has_room(0) does. */
bool h5_enter(void);
void h5_leave(void);

/* Whether HDF5 has the memory for its next calls (see room.h), and for this many bytes more. Ask
 * again after an allocation of ours. Once it is false, it stays so until h5_leave, and there is
 * only enough to close what is open. The functions below that make a file, a dataset or an
 * attribute ask too. */
bool h5_has_room(size_t extra);
/* The same, before this many texts of variable length, of so many bytes in all, are moved. */
bool h5_has_room_for_texts(size_t count, size_t bytes);

/* Reports the first HDF5 failure since h5_enter as "cannot write PATH: cause", with BV_ERROR_IO,
 * or as "PATH is damaged: cause", with BV_ERROR_DATA. Either may give BV_ERROR_MEMORY. */
bv_status h5_fail_write(const char *path, bv_error *error);
bv_status h5_fail_read(const char *path, bv_error *error);

/* Closes an identifier of any kind. False if that fails, or if it is negative. */
bool h5_close(hid_t id);

/* The plain file under an HDF5 file. Set descriptor, zero the rest, and keep it in place. */
typedef struct {
    int descriptor;
    bool is_input;
    int failure;           /* errno of the first write that failed */
    uint64_t size;         /* that HDF5 has allocated */
    uint64_t backlog;      /* for disk_stream */
    uint64_t largest_heap; /* of text, among those read so far */
    hid_t driver;
} h5_channel;

/* Call h5_close_file even after a failure; it gives false if any write was lost. A new file gets
 * all but its signature. It has the format of HDF5 1.8, or with has_chunks that of 1.10, whose
 * indices of chunks have checksums. Files and groups track creation order, as netCDF-4 needs. */
hid_t h5_open_file(const char *name, h5_channel *channel);
hid_t h5_create_file(const char *name, bool has_chunks, h5_channel *channel);
bool h5_close_file(hid_t file, h5_channel *channel);
hid_t h5_create_group(hid_t parent, const char *name);
/* The creation list of a dataset that is contiguous, allocated at once and never filled. */
hid_t h5_dataset_properties(void);
/* Rank 0 is a scalar. units may be NULL. properties may be H5P_DEFAULT for the list above. */
hid_t h5_create_dataset(hid_t parent, const char *name, hid_t type, int rank, const hsize_t *shape,
                        hid_t properties, const char *units);
/* UTF-8 text of this many bytes, padded with NUL, or of any length with H5T_VARIABLE. */
hid_t h5_text_type(size_t width);

/* Whole datasets: float64, and one dimension of variable-length text. units may be NULL. */
bool h5_write_doubles(hid_t parent, const char *name, int rank, const hsize_t *shape,
                      const double *values, const char *units);
bool h5_write_texts(hid_t parent, const char *name, size_t count, const char *const *texts,
                    const char *units);

/* A box of a dataset, from or to packed values of the given type in memory. */
bool h5_write_box(hid_t dataset, hid_t type, const hsize_t *start, const hsize_t *count,
                  const void *values);
bool h5_read_box(hid_t dataset, hid_t type, const hsize_t *start, const hsize_t *count,
                 void *values);

/* Attributes: scalar variable-length text, a scalar float64, and int64 (a scalar if count is 1). */
bool h5_set_text(hid_t object, const char *name, const char *text);
bool h5_set_number(hid_t object, const char *name, double value);
bool h5_set_integers(hid_t object, const char *name, size_t count, const int64_t *values);

/* For the driver of those files. A lost write fails h5_close and h5_write_box until h5_leave. */
bool h5_use_driver(hid_t access, h5_channel *channel);
void h5_note_lost_write(int system_error);
void h5_note_failed_read(int system_error); /* 0 for damaged text */

#endif
