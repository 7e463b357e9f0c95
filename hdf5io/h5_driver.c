/* A file driver that gives HDF5 a descriptor of ours. It does three things that HDF5's own cannot.
 * It holds back the signature, so that no program opens a file before we say that it is whole. It
 * hides failed writes from HDF5, which would be unable to close the file, and would crash the host
 * at its exit. And it keeps damaged heaps from HDF5. */
#include "disk.h"
#include "format.h"
#include "heap.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    H5FD_t base;
    h5_channel *channel;
    haddr_t written; /* the file's length, as far as HDF5 knows */
} driver_file;

static H5FD_t *open_file(const char *name, unsigned flags, hid_t access, haddr_t limit) {
    (void)name, (void)flags, (void)limit;
    h5_channel *const *channel = H5Pget_driver_info(access);
    struct stat input = {0};
    if (!channel)
        return NULL;
    bool is_known = !(*channel)->is_input || fstat((*channel)->descriptor, &input) == 0;
    driver_file *file = is_known ? calloc(1, sizeof *file) : NULL;
    if (!file) {
        h5_note_failed_read(errno);
        return NULL;
    }
    file->channel = *channel;
    file->written = (haddr_t)input.st_size;
    return &file->base;
}

static herr_t close_file(H5FD_t *file) {
    free(file);
    return 0;
}

static herr_t query_features(const H5FD_t *file, unsigned long *features) {
    (void)file;
    *features = H5FD_FEAT_AGGREGATE_METADATA | H5FD_FEAT_ACCUMULATE_METADATA |
                H5FD_FEAT_AGGREGATE_SMALLDATA;
    return 0;
}

static haddr_t get_allocated(const H5FD_t *file, H5FD_mem_t type) {
    (void)type;
    return ((const driver_file *)file)->channel->size;
}

static herr_t set_allocated(H5FD_t *file, H5FD_mem_t type, haddr_t size) {
    (void)type;
    ((driver_file *)file)->channel->size = size;
    return 0;
}

static haddr_t get_written(const H5FD_t *file, H5FD_mem_t type) {
    (void)type;
    return ((const driver_file *)file)->written;
}

static herr_t hide_failure(h5_channel *channel, bool succeeded) {
    if (!succeeded && !channel->failure)
        channel->failure = errno;
    if (channel->failure)
        h5_note_lost_write(channel->failure);
    return 0;
}

/* An attribute's text has no length that HDF5 would tell before it has the text in memory. */
static bool admit_heap(h5_channel *channel, haddr_t at, uint64_t size) {
    if (!heap_is_sound(channel->descriptor, at))
        return false;
    if (size > channel->largest_heap)
        channel->largest_heap = size;
    return h5_has_room_for_texts(0, size);
}

static herr_t read_bytes(H5FD_t *base, H5FD_mem_t type, hid_t transfer, haddr_t at, size_t size,
                         void *bytes) {
    (void)type, (void)transfer;
    driver_file *file = (driver_file *)base;
    size_t there = at >= file->written ? 0 : file->written - at < size ? file->written - at : size;
    int descriptor = file->channel->descriptor;
    memset((char *)bytes + there, 0, size - there);
    bool is_read = disk_read(descriptor, bytes, there, at);
    if (!file->channel->is_input)
        return hide_failure(file->channel, is_read);
    uint64_t heap = heap_size(bytes, size);
    if (is_read && (!heap || admit_heap(file->channel, at, heap)))
        return 0;
    h5_note_failed_read(errno);
    return -1;
}

static herr_t write_bytes(H5FD_t *base, H5FD_mem_t type, hid_t transfer, haddr_t at, size_t size,
                          const void *bytes) {
    (void)type, (void)transfer;
    driver_file *file = (driver_file *)base;
    size_t held = at < SIGNATURE_SIZE ? SIGNATURE_SIZE - at : 0;
    if (at + size > file->written)
        file->written = at + size;
    return hide_failure(file->channel, size <= held || disk_write(file->channel->descriptor,
                                                                  (const char *)bytes + held,
                                                                  size - held, at + held));
}

/* Only ever lengthens the file, since shortening it would give back the space that we claimed. */
static herr_t extend(H5FD_t *base, hid_t transfer, hbool_t is_closing) {
    (void)transfer, (void)is_closing;
    driver_file *file = (driver_file *)base;
    h5_channel *channel = file->channel;
    if (channel->is_input || channel->size <= file->written)
        return 0;
    file->written = channel->size;
    return hide_failure(channel, disk_write(channel->descriptor, "", 1, channel->size - 1));
}

static const H5FD_class_t driver = {
#ifdef H5FD_CLASS_VERSION
    .version = H5FD_CLASS_VERSION,
    .value = 511, /* from the range that needs no registration; it is not stored in files */
#endif
    .name = "beyondvoigt",
    .maxaddr = INT64_MAX,
    .fc_degree = H5F_CLOSE_STRONG,
    .fapl_size = sizeof(h5_channel *),
    .open = open_file,
    .close = close_file,
    .query = query_features,
    .get_eoa = get_allocated,
    .set_eoa = set_allocated,
    .get_eof = get_written,
    .read = read_bytes,
    .write = write_bytes,
    .truncate = extend,
    .fl_map = H5FD_FLMAP_DICHOTOMY};

bool h5_use_driver(hid_t access, h5_channel *channel) {
    channel->driver = H5FDregister(&driver);
    return channel->driver >= 0 && H5Pset_driver(access, channel->driver, &channel) >= 0;
}
