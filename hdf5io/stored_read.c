/* Reads the small datasets and the attributes of an HDF5 file without trusting them. */
#include "format.h"
#include "heap.h"
#include "stored.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MAX_RANK = 3 };

bool stored_call(stored_file *stored, bool succeeded) {
    if (stored->status == BV_OK && !succeeded)
        stored->status = h5_fail_read(stored->path, stored->error);
    return stored->status == BV_OK;
}

bool stored_allocated(stored_file *stored) {
    bool has_room = h5_has_room(0); /* after a failure too, for the sake of what must be closed */
    if (stored->status == BV_OK && (stored->pool->has_failed || !has_room))
        stored->status = fail_memory(stored->error);
    return stored->status == BV_OK;
}

bool stored_require(stored_file *stored, bool condition, const char *format, ...) {
    if (stored->status != BV_OK || condition)
        return stored->status == BV_OK;
    char words[BV_MESSAGE_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    stored->status = fail(stored->error, BV_ERROR_DATA, "%s is damaged (%s); make or copy it again",
                          stored->path, words);
    return false;
}

bool stored_has(stored_file *stored, const char *name) {
    htri_t exists = stored_allocated(stored) ? H5Lexists(stored->file, name, H5P_DEFAULT) : 0;
    return stored_call(stored, exists >= 0) && exists;
}

/* HDF5 would make up the values of a dataset that was never written, or fetch them elsewhere. */
static bool holds_its_values(hid_t dataset) {
    hid_t properties = H5Dget_create_plist(dataset);
    H5D_space_status_t space = H5D_SPACE_STATUS_NOT_ALLOCATED;
    bool holds =
        H5Pget_layout(properties) != H5D_VIRTUAL && H5Pget_external_count(properties) == 0 &&
        H5Dget_space_status(dataset, &space) >= 0 && space != H5D_SPACE_STATUS_NOT_ALLOCATED;
    h5_close(properties);
    return holds;
}

static hid_t keep_if_sound(const stored_file *stored, hid_t dataset) {
    if (stored->status == BV_OK)
        return dataset;
    h5_close(dataset);
    return H5I_INVALID_HID;
}

hid_t stored_dataset(stored_file *stored, const char *name, int rank, hsize_t *shape) {
    H5L_info_t link;
    if (!stored_require(stored, stored_has(stored, name), "it lacks the dataset '%s'", name) ||
        !stored_call(stored, H5Lget_info(stored->file, name, &link, H5P_DEFAULT) >= 0) ||
        !stored_require(stored, link.type == H5L_TYPE_HARD, "'%s' is only a link", name))
        return H5I_INVALID_HID;
    hid_t dataset = H5Dopen2(stored->file, name, H5P_DEFAULT), space = H5Dget_space(dataset);
    if (stored_call(stored, space >= 0) &&
        stored_require(stored, H5Sget_simple_extent_ndims(space) == rank,
                       "'%s' does not have %d dimension%s", name, rank, rank == 1 ? "" : "s") &&
        stored_call(stored, H5Sget_simple_extent_dims(space, shape, NULL) >= 0))
        stored_require(stored, holds_its_values(dataset), "'%s' holds no values", name);
    h5_close(space);
    return keep_if_sound(stored, dataset);
}

size_t stored_length(stored_file *stored, const char *name, uint64_t limit) {
    hsize_t length = 0;
    h5_close(stored_dataset(stored, name, 1, &length));
    if (stored->status == BV_OK && (length > limit || length > SIZE_MAX))
        stored->status = fail(stored->error, BV_ERROR_UNSUPPORTED,
                              "%s has %llu values in '%s', and the limit is %llu", stored->path,
                              (unsigned long long)length, name, (unsigned long long)limit);
    return stored_require(stored, length > 0, "'%s' is empty", name) ? (size_t)length : 0;
}

static hid_t shaped_dataset(stored_file *stored, const char *name, int rank, const hsize_t *shape) {
    hsize_t found[MAX_RANK] = {0};
    hid_t dataset = stored_dataset(stored, name, rank, found);
    stored_require(stored, memcmp(found, shape, (size_t)rank * sizeof *shape) == 0,
                   "the shape of '%s' does not match its dimensions", name);
    return keep_if_sound(stored, dataset);
}

/* Takes over the type. */
static bool is_numeric(hid_t type) {
    H5T_class_t class = H5Tget_class(type);
    h5_close(type);
    return class == H5T_FLOAT || class == H5T_INTEGER;
}

hid_t stored_numeric_dataset(stored_file *stored, const char *name, int rank,
                             const hsize_t *shape) {
    hid_t dataset = shaped_dataset(stored, name, rank, shape);
    if (dataset >= 0)
        stored_require(stored, is_numeric(H5Dget_type(dataset)), "'%s' is not numeric", name);
    return keep_if_sound(stored, dataset);
}

const double *stored_doubles(stored_file *stored, const char *name, int rank,
                             const hsize_t *shape) {
    hid_t dataset = stored_numeric_dataset(stored, name, rank, shape);
    if (dataset < 0)
        return NULL;
    size_t count = 1;
    for (int i = 0; i < rank; i++)
        count *= shape[i];
    double *values = pool_array(stored->pool, count, sizeof *values);
    if (stored_allocated(stored))
        stored_call(stored, H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT,
                                    values) >= 0);
    h5_close(dataset);
    return stored->status == BV_OK ? values : NULL;
}

static bool read_whole(hid_t object, hid_t type, void *values) {
    if (H5Iget_type(object) == H5I_ATTR)
        return H5Aread(object, type, values) >= 0;
    return H5Dread(object, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0;
}

static void read_variable_texts(stored_file *stored, hid_t object, hid_t type, size_t count,
                                const char **texts) {
    if (!stored_call(stored, h5_has_room_for_texts(0, stored->channel->largest_heap) &&
                                 read_whole(object, type, (void *)texts)))
        return;
    for (size_t i = 0; i < count; i++) {
        char *theirs = (char *)texts[i];
        texts[i] = pool_text(stored->pool, theirs ? theirs : "");
        H5free_memory(theirs);
    }
}

/* We never write these, but netCDF tools do when they copy a file. */
static void read_fixed_texts(stored_file *stored, hid_t object, hid_t type, size_t count,
                             const char **texts) {
    size_t width = H5Tget_size(type);
    char *fields = pool_array(stored->pool, count, width);
    char *ended = pool_array(stored->pool, count, width + 1);
    if (stored_allocated(stored) && stored_call(stored, read_whole(object, type, fields)))
        for (size_t i = 0; i < count; i++)
            texts[i] = memcpy(ended + i * (width + 1), fields + i * width, width);
}

static const char **read_texts(stored_file *stored, hid_t object, hid_t type, size_t count) {
    const char **texts = pool_array(stored->pool, count, sizeof *texts);
    if (!stored_allocated(stored))
        return NULL;
    if (H5Tis_variable_str(type) > 0)
        read_variable_texts(stored, object, type, count, texts);
    else
        read_fixed_texts(stored, object, type, count, texts);
    return stored_allocated(stored) ? texts : NULL;
}

/* An attribute's references have a checksum, but a dataset's have none. */
static bool references_are_sound(stored_file *stored, hid_t dataset, hid_t type, size_t count) {
    haddr_t offset = H5Tis_variable_str(type) > 0 ? H5Dget_offset(dataset) : HADDR_UNDEF;
    uint64_t bytes = 0;
    bool is_sound =
        offset == HADDR_UNDEF || heap_has_texts(stored->channel->descriptor, offset, count, &bytes);
    if (!is_sound)
        h5_note_failed_read(errno == ENOMEM ? ENOMEM : 0);
    return stored_call(stored, h5_has_room_for_texts(count, bytes) && is_sound);
}

const char **stored_texts(stored_file *stored, const char *name, size_t count) {
    hid_t dataset = shaped_dataset(stored, name, 1, &(hsize_t){count});
    if (dataset < 0)
        return NULL;
    hid_t type = H5Dget_type(dataset);
    const char **texts = NULL;
    if (stored_call(stored, type >= 0) &&
        stored_require(stored, H5Tget_class(type) == H5T_STRING, "'%s' is not text", name) &&
        references_are_sound(stored, dataset, type, count))
        texts = read_texts(stored, dataset, type, count);
    h5_close(type);
    h5_close(dataset);
    return texts;
}

static hid_t open_attribute(stored_file *stored, hid_t object, const char *name, size_t count) {
    htri_t exists = stored_allocated(stored) ? H5Aexists(object, name) : 0;
    if (!stored_call(stored, exists >= 0) || !exists)
        return H5I_INVALID_HID;
    hid_t attribute = H5Aopen(object, name, H5P_DEFAULT), space = H5Aget_space(attribute);
    bool fits =
        stored_call(stored, space >= 0) && H5Sget_simple_extent_npoints(space) == (hssize_t)count;
    h5_close(space);
    if (fits)
        return attribute;
    h5_close(attribute);
    return H5I_INVALID_HID;
}

const char *stored_text_attribute(stored_file *stored, hid_t object, const char *name) {
    hid_t attribute = open_attribute(stored, object, name, 1);
    if (attribute < 0)
        return NULL;
    hid_t type = H5Aget_type(attribute);
    const char **texts = NULL;
    if (stored_call(stored, type >= 0) && H5Tget_class(type) == H5T_STRING)
        texts = read_texts(stored, attribute, type, 1);
    h5_close(type);
    h5_close(attribute);
    return texts ? texts[0] : NULL;
}

bool stored_number_attribute(stored_file *stored, hid_t object, const char *name, size_t count,
                             double *values) {
    hid_t attribute = open_attribute(stored, object, name, count);
    bool found = attribute >= 0 && is_numeric(H5Aget_type(attribute)) &&
                 stored_call(stored, read_whole(attribute, H5T_NATIVE_DOUBLE, values));
    h5_close(attribute);
    return found;
}
