/* The bytes of a file or of standard input, decompressed, with a checksum of the raw ones. */
#include "stream.h"

#include "boundary.h"
#include "room.h"
#include "span.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>
#include <zlib.h>

enum { RAW_SIZE = 1 << 16, MAGIC_SIZE = 16, ZIP_TAIL = 18 };
enum { XZ_DICTIONARY = 64 << 20 }; /* the largest that a preset of xz asks for */
typedef enum { UNKNOWN, PLAIN, GZIP, BZIP2, XZ, ZIP } packing;

struct stream {
    int descriptor;
    bool owned, ended;
    uint64_t size, n_raw;
    XXH3_state_t *hash;
    packing packing;
    bv_status status;
    char fault[256];
    struct archive *archive;
    z_stream inflater;
    bool inside_member; /* of gzip */
    uint32_t last_four; /* of zip, in search of the mark that ends its directory */
    uint64_t zip_end;   /* where the record with that mark ends */
    size_t n_waiting;   /* bytes at the start of raw that were read to recognise the packing */
    unsigned char raw[RAW_SIZE];
};

static void set_fault(stream *s, bv_status status, const char *what, const char *detail) {
    if (s->status)
        return;
    s->status = status;
    if (detail && *detail)
        format_text(s->fault, sizeof s->fault, "%s (%s)", what, detail);
    else
        format_text(s->fault, sizeof s->fault, "%s", what);
}

static void set_memory_fault(stream *s) {
    set_fault(s, BV_ERROR_MEMORY, "there is not enough memory", NULL);
}

static bool has_room(stream *s, size_t extra) {
    if (!room_for(extra))
        set_memory_fault(s);
    return !s->status;
}

/* libarchive reports some failed allocations as damage. */
static void set_damage(stream *s, const char *detail) {
    if (errno == ENOMEM)
        set_memory_fault(s);
    set_fault(s, BV_ERROR_DATA, "the archive is cut off or damaged; fetch it again", detail);
}

static void set_archive_fault(stream *s) {
    set_damage(s, archive_error_string(s->archive));
}

static const char *system_cause(char *cause, size_t size) {
    return strerror_r(errno, cause, size) ? "unknown cause" : cause;
}

static size_t read_raw(stream *s, void *bytes, size_t size) {
    ssize_t count;
    do
        count = read(s->descriptor, bytes, size);
    while (count < 0 && errno == EINTR);
    if (count < 0) {
        char cause[128];
        set_fault(s, BV_ERROR_IO, "the file cannot be read", system_cause(cause, sizeof cause));
        return 0;
    }
    XXH3_128bits_update(s->hash, bytes, (size_t)count);
    s->n_raw += (uint64_t)count;
    return (size_t)count;
}

/* Puts the next block of packed bytes into raw. */
static size_t next_block(stream *s) {
    size_t count = s->n_waiting ? s->n_waiting : read_raw(s, s->raw, RAW_SIZE);
    s->n_waiting = 0;
    for (size_t i = 0; s->packing == ZIP && i < count; i++) {
        s->last_four = s->last_four << 8 | s->raw[i];
        if (s->last_four == 0x504b0506)
            s->zip_end = s->n_raw - count + i + 1 + ZIP_TAIL;
    }
    return count;
}

static la_ssize_t feed_archive(struct archive *archive, void *user, const void **block) {
    (void)archive;
    stream *s = user;
    *block = s->raw;
    size_t count = next_block(s);
    return s->status ? -1 : (la_ssize_t)count;
}

/* Moves to the next file in the archive, past folders and what macOS adds. */
static bool next_member(stream *s) {
    while (has_room(s, 0)) {
        struct archive_entry *entry;
        int result = archive_read_next_header(s->archive, &entry);
        if (result == ARCHIVE_EOF)
            return false;
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN) {
            set_archive_fault(s);
            return false;
        }
        const char *path = archive_entry_pathname(entry);
        span name = span_of(path ? path : "");
        if (archive_entry_filetype(entry) != AE_IFDIR && !span_starts(name, "__MACOSX/") &&
            !span_ends(name, ".DS_Store"))
            return true;
    }
    return false;
}

static void open_archive(stream *s) {
    s->archive = has_room(s, s->packing == XZ ? XZ_DICTIONARY : 0) ? archive_read_new() : NULL;
    if (!s->archive) {
        set_memory_fault(s);
        return;
    }
    /* Anything but ARCHIVE_OK from a filter means that libarchive would start a program. */
    int result = s->packing == ZIP  ? archive_read_support_format_zip_streamable(s->archive)
                 : s->packing == XZ ? archive_read_support_filter_xz(s->archive)
                                    : archive_read_support_filter_bzip2(s->archive);
    if (result == ARCHIVE_WARN)
        set_fault(s, BV_ERROR_UNSUPPORTED, "libarchive lacks this compression; unpack it", NULL);
    else if (result != ARCHIVE_OK ||
             (s->packing != ZIP && archive_read_support_format_raw(s->archive) != ARCHIVE_OK))
        set_memory_fault(s);
    else if (archive_read_open(s->archive, s, NULL, feed_archive, NULL) != ARCHIVE_OK)
        set_archive_fault(s);
    else if (s->packing != ZIP && archive_filter_count(s->archive) < 2)
        set_damage(s, NULL);
    else if (!next_member(s))
        set_fault(s, BV_ERROR_DATA, "the archive holds no file", NULL);
}

/* libarchive stops quietly at bytes that it does not know, such as the stump of a joined stream. */
static void check_archive_end(stream *s) {
    if (s->packing == ZIP && next_member(s))
        set_fault(s, BV_ERROR_DATA, "the archive holds several files; unpack it and name them",
                  NULL);
    while (!s->status && next_block(s))
        continue;
    if (s->packing == ZIP ? !s->zip_end || s->zip_end > s->n_raw
                          : (uint64_t)archive_filter_bytes(s->archive, -1) != s->n_raw)
        set_damage(s, NULL);
}

static size_t read_archive(stream *s, char *bytes, size_t size) {
    if (!has_room(s, 0))
        return 0;
    la_ssize_t count = archive_read_data(s->archive, bytes, size);
    if (count < 0)
        set_archive_fault(s);
    if (count == 0)
        check_archive_end(s);
    return count > 0 ? (size_t)count : 0;
}

/* Through zlib, since libarchive does not check gzip's CRC, and would pass on damaged numbers. */
static size_t read_gzip(stream *s, char *bytes, size_t size) {
    z_stream *z = &s->inflater;
    z->next_out = (unsigned char *)bytes;
    z->avail_out = (unsigned)size;
    while (z->avail_out == size && !s->status) {
        if (!z->avail_in) {
            z->next_in = s->raw;
            z->avail_in = (unsigned)next_block(s);
        }
        if (!z->avail_in && !s->inside_member)
            break;
        int result = inflate(z, Z_NO_FLUSH);
        s->inside_member = result != Z_STREAM_END;
        if (result == Z_STREAM_END)
            inflateReset(z);
        else if (result == Z_MEM_ERROR)
            set_memory_fault(s);
        else if (result != Z_OK)
            set_damage(s, z->msg);
    }
    return size - z->avail_out;
}

static size_t read_plain(stream *s, char *bytes, size_t size) {
    if (!s->n_waiting)
        return read_raw(s, bytes, size);
    size_t count = s->n_waiting < size ? s->n_waiting : size;
    memcpy(bytes, s->raw, count);
    s->n_waiting -= count;
    memmove(s->raw, s->raw + count, s->n_waiting);
    return count;
}

static void recognise_packing(stream *s) {
    for (size_t count = 1; count && s->n_waiting < MAGIC_SIZE; s->n_waiting += count)
        count = read_raw(s, s->raw + s->n_waiting, MAGIC_SIZE - s->n_waiting);
    s->packing = !memcmp(s->raw, "\x1f\x8b", 2)                           ? GZIP
                 : !memcmp(s->raw, "BZh", 3) && is_digit((char)s->raw[3]) ? BZIP2
                 : !memcmp(s->raw, "\3757zXZ", 5)                         ? XZ
                 : !memcmp(s->raw, "PK\3\4", 4)                           ? ZIP
                                                                          : PLAIN;
    if (s->packing == GZIP && inflateInit2(&s->inflater, 16 + MAX_WBITS) != Z_OK)
        set_memory_fault(s);
    if (s->packing > GZIP)
        open_archive(s);
}

bv_status stream_read(stream *s, char *bytes, size_t size, size_t *count) {
    errno = 0;
    if (s->packing == UNKNOWN)
        recognise_packing(s);
    *count = s->status || s->ended ? 0
             : s->packing == PLAIN ? read_plain(s, bytes, size)
             : s->packing == GZIP  ? read_gzip(s, bytes, size)
                                   : read_archive(s, bytes, size);
    s->ended = *count == 0;
    return s->status;
}

static bv_status open_descriptor(stream *s, const char *path, bv_error *error) {
    bool is_standard_input = !strcmp(path, "-");
    s->descriptor = is_standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    s->owned = !is_standard_input && s->descriptor >= 0;
    struct stat facts;
    char cause[128];
    if (s->descriptor < 0 || fstat(s->descriptor, &facts))
        return fail(error, BV_ERROR_IO, "cannot open %s: %s", path,
                    system_cause(cause, sizeof cause));
    if (S_ISDIR(facts.st_mode))
        return fail(error, BV_ERROR_IO, "%s is a folder; name the files in it", path);
    s->size = S_ISREG(facts.st_mode) ? (uint64_t)facts.st_size : 0;
    return BV_OK;
}

bv_status stream_open(const char *path, stream **opened, bv_error *error) {
    stream *s = calloc(1, sizeof *s);
    if (!s)
        return fail_memory(error);
    s->hash = XXH3_createState();
    bv_status status = s->hash ? open_descriptor(s, path, error) : fail_memory(error);
    if (status) {
        stream_close(s);
        return status;
    }
    XXH3_128bits_reset(s->hash);
    *opened = s;
    return BV_OK;
}

void stream_close(stream *s) {
    if (!s)
        return;
    if (s->archive)
        archive_read_free(s->archive);
    if (s->packing == GZIP)
        inflateEnd(&s->inflater);
    if (s->owned)
        close(s->descriptor);
    XXH3_freeState(s->hash);
    free(s);
}

const char *stream_fault(const stream *s) {
    return s->fault;
}

double stream_fraction(const stream *s) {
    return !s->size ? -1 : s->n_raw < s->size ? (double)s->n_raw / (double)s->size : 1;
}

void stream_checksum(const stream *s, char checksum[CHECKSUM_SIZE]) {
    XXH128_hash_t hash = XXH3_128bits_digest(s->hash);
    format_text(checksum, CHECKSUM_SIZE, "xxh3-128:%016" PRIx64 "%016" PRIx64, hash.high64,
                hash.low64);
}
