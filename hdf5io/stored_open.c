/* Recognises our HDF5 files, and opens them. */
#include "arithmetic.h"
#include "disk.h"
#include "format.h"
#include "stored.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef enum { UNREADABLE, NOT_HDF5, UNFINISHED, HDF5 } file_class;

static file_class classify_bytes(int descriptor) {
    char bytes[SIGNATURE_SIZE];
    /* After a user block, the signature is at a power of two from 512. */
    for (uint64_t at = 0; disk_read(descriptor, bytes, sizeof bytes, at); at = at ? 2 * at : 512) {
        if (at == 0 && (memcmp(bytes, SIGNATURE_UNFINISHED, sizeof bytes) == 0 ||
                        memcmp(bytes, SIGNATURE_STARTING, sizeof bytes) == 0))
            return UNFINISHED;
        if (memcmp(bytes, SIGNATURE_HDF5, sizeof bytes) == 0)
            return HDF5;
        if (at >= 4096) /* further on, it is more likely a member of an archive */
            break;
    }
    return NOT_HDF5;
}

static file_class classify(const char *path) {
    struct stat file;
    if (strcmp(path, "-") == 0)
        return NOT_HDF5;
    if (stat(path, &file) != 0)
        return UNREADABLE;
    if (S_ISDIR(file.st_mode)) {
        errno = EISDIR;
        return UNREADABLE;
    }
    if (!S_ISREG(file.st_mode))
        return NOT_HDF5;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return UNREADABLE;
    file_class class = classify_bytes(descriptor);
    close(descriptor);
    return class;
}

bool stored_is_hdf5(const char *path) {
    file_class class = classify(path);
    return class == HDF5 || class == UNFINISHED;
}

static int32_t read_kind(stored_file *stored) {
    const char *format = stored_text_attribute(stored, stored->file, "format");
    double version = 0;
    stored_number_attribute(stored, stored->file, "format_version", 1, &version);
    int32_t kind = BV_FILE_OTHER;
    if (format && strcmp(format, FORMAT_LINES) == 0)
        kind = BV_FILE_LINES;
    else if (format && strcmp(format, FORMAT_CROSS_SECTIONS) == 0)
        kind = BV_FILE_CROSS_SECTIONS;

    if (stored->status != BV_OK)
        return kind;
    if (kind == BV_FILE_OTHER)
        stored->status =
            fail(stored->error, BV_ERROR_DATA,
                 "%s is HDF5, but not a file of beyondvoigt: its attribute 'format' is "
                 "neither " FORMAT_LINES " nor " FORMAT_CROSS_SECTIONS,
                 stored->path);
    else if (version > FORMAT_VERSION)
        stored->status = fail(stored->error, BV_ERROR_UNSUPPORTED,
                              "%s is %s version %g, and beyondvoigt " BV_VERSION
                              " reads up to version %d; install a newer release",
                              stored->path, format, version, FORMAT_VERSION);
    stored_require(stored, version == FORMAT_VERSION, "it has no valid format_version");
    return kind;
}

static int32_t open_any(stored_file *stored) {
    stored->file = H5I_INVALID_HID;
    if (!stored->path) {
        stored->status = fail(stored->error, BV_ERROR_ARGUMENT, "the path is NULL");
        return BV_FILE_OTHER;
    }
    file_class class = classify(stored->path);
    if (class == UNREADABLE)
        stored->status = fail_system(stored->error, "read", stored->path);
    else if (class == UNFINISHED)
        stored->status =
            fail(stored->error, BV_ERROR_DATA,
                 "%s is unfinished; repeat the run that began it, with --resume if it was compute",
                 stored->path);
    if (class != HDF5)
        return BV_FILE_OTHER;
    h5_channel *channel = pool_array(stored->pool, 1, sizeof *channel);
    if (!stored_allocated(stored))
        return BV_FILE_OTHER;
    channel->descriptor = open(stored->path, O_RDONLY | O_CLOEXEC);
    if (channel->descriptor < 0) {
        stored->status = fail_system(stored->error, "read", stored->path);
        return BV_FILE_OTHER;
    }
    stored->channel = channel;
    stored->file = h5_open_file(stored->path, channel);
    return stored_call(stored, stored->file >= 0) ? read_kind(stored) : BV_FILE_OTHER;
}

bool stored_open(stored_file *stored, int32_t kind) {
    static const char *const contents[] = {
        [BV_FILE_LINES] = "lines", [BV_FILE_CROSS_SECTIONS] = "cross-sections"};
    int32_t found = open_any(stored);
    if (stored->status == BV_OK && found == BV_FILE_OTHER)
        stored->status = fail(stored->error, BV_ERROR_DATA, "%s is not an HDF5 file of %s",
                              stored->path, contents[kind]);
    else if (stored->status == BV_OK && found != kind)
        stored->status = fail(stored->error, BV_ERROR_DATA, "%s holds %s, not %s", stored->path,
                              contents[found], contents[kind]);
    return stored->status == BV_OK;
}

void stored_close(hid_t file, h5_channel *channel) {
    if (!channel)
        return;
    h5_close_file(file, channel);
    close(channel->descriptor);
}

bv_status stored_identify(const char *path, int32_t *kind, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (!kind)
        return fail(error, BV_ERROR_ARGUMENT, "identify needs a place for the kind");
    memory_pool pool = {0};
    stored_file stored = {.path = path, .pool = &pool, .error = error};
    h5_enter();
    *kind = open_any(&stored);
    stored_close(stored.file, stored.channel);
    h5_leave();
    pool_free(&pool);
    return stored.status;
}
