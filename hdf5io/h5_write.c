/* Short forms of the HDF5 calls that make files, datasets and attributes, and move values. */
#include "h5.h"

#include <string.h>

#define ORDERED (H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED)

/* A text is held at once as its heap, the image of that, and copies on the way to us or from us. */
enum { TEXT_COPIES = 6, TEXT_OVERHEAD = 64 };

/* Without times, the same content gives the same bytes. */
static hid_t ordered_properties(hid_t class, bool has_links) {
    hid_t list = H5Pcreate(class);
    if (H5Pset_attr_creation_order(list, ORDERED) >= 0 && H5Pset_obj_track_times(list, 0) >= 0 &&
        (!has_links || H5Pset_link_creation_order(list, ORDERED) >= 0))
        return list;
    h5_close(list);
    return H5I_INVALID_HID;
}

hid_t h5_open_file(const char *name, h5_channel *channel) {
    if (!h5_has_room(0))
        return H5I_INVALID_HID;
    hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    channel->is_input = true;
    hid_t file =
        h5_use_driver(access, channel) ? H5Fopen(name, H5F_ACC_RDONLY, access) : H5I_INVALID_HID;
    h5_close(access);
    return file;
}

hid_t h5_create_file(const char *name, bool has_chunks, h5_channel *channel) {
    if (!h5_has_room(0))
        return H5I_INVALID_HID;
    hid_t creation = ordered_properties(H5P_FILE_CREATE, true);
    hid_t access = H5Pcreate(H5P_FILE_ACCESS);
#if H5_VERSION_GE(1, 10, 2)
    H5F_libver_t format = has_chunks ? H5F_LIBVER_V110 : H5F_LIBVER_V18;
#else
    H5F_libver_t format = H5F_LIBVER_LATEST;
    (void)has_chunks;
#endif
    bool ready = H5Pset_libver_bounds(access, format, format) >= 0;
    ready = ready && h5_use_driver(access, channel);
    hid_t file = ready ? H5Fcreate(name, H5F_ACC_TRUNC, creation, access) : H5I_INVALID_HID;
    h5_close(access);
    h5_close(creation);
    return file;
}

bool h5_close_file(hid_t file, h5_channel *channel) {
    bool closed = h5_close(file);
    if (channel->driver > 0) /* only now: HDF5 uses a driver after it lets go of it */
        H5FDunregister(channel->driver);
    channel->driver = 0;
    if (channel->failure)
        h5_note_lost_write(channel->failure);
    return closed && !channel->failure;
}

hid_t h5_create_group(hid_t parent, const char *name) {
    hid_t creation = ordered_properties(H5P_GROUP_CREATE, true);
    hid_t group = H5Gcreate2(parent, name, H5P_DEFAULT, creation, H5P_DEFAULT);
    h5_close(creation);
    return group;
}

hid_t h5_dataset_properties(void) {
    hid_t list = ordered_properties(H5P_DATASET_CREATE, false);
    if (H5Pset_alloc_time(list, H5D_ALLOC_TIME_EARLY) >= 0 &&
        H5Pset_fill_time(list, H5D_FILL_TIME_NEVER) >= 0)
        return list;
    h5_close(list);
    return H5I_INVALID_HID;
}

hid_t h5_create_dataset(hid_t parent, const char *name, hid_t type, int rank, const hsize_t *shape,
                        hid_t properties, const char *units) {
    if (!h5_has_room(0))
        return H5I_INVALID_HID;
    hid_t creation = properties == H5P_DEFAULT ? h5_dataset_properties() : H5Pcopy(properties);
    /* HDF5 insists on filling text of variable length. */
    bool ready =
        H5Tis_variable_str(type) <= 0 || H5Pset_fill_time(creation, H5D_FILL_TIME_IFSET) >= 0;
    hid_t space = rank ? H5Screate_simple(rank, shape, NULL) : H5Screate(H5S_SCALAR);
    hid_t dataset = ready
                        ? H5Dcreate2(parent, name, type, space, H5P_DEFAULT, creation, H5P_DEFAULT)
                        : H5I_INVALID_HID;
    h5_close(space);
    h5_close(creation);
    if (!units || h5_set_text(dataset, "units", units))
        return dataset;
    h5_close(dataset);
    return H5I_INVALID_HID;
}

hid_t h5_text_type(size_t width) {
    hid_t type = H5Tcopy(H5T_C_S1);
    if (H5Tset_size(type, width) >= 0 && H5Tset_cset(type, H5T_CSET_UTF8) >= 0 &&
        (width == H5T_VARIABLE || H5Tset_strpad(type, H5T_STR_NULLPAD) >= 0))
        return type;
    h5_close(type);
    return H5I_INVALID_HID;
}

static bool fill_and_close(hid_t dataset, hid_t type, const void *values) {
    bool written = H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0;
    return h5_close(dataset) && written;
}

bool h5_write_doubles(hid_t parent, const char *name, int rank, const hsize_t *shape,
                      const double *values, const char *units) {
    hid_t dataset =
        h5_create_dataset(parent, name, H5T_IEEE_F64LE, rank, shape, H5P_DEFAULT, units);
    return fill_and_close(dataset, H5T_NATIVE_DOUBLE, values);
}

bool h5_has_room_for_texts(size_t count, size_t bytes) {
    return h5_has_room(TEXT_COPIES * (count * TEXT_OVERHEAD + bytes));
}

bool h5_write_texts(hid_t parent, const char *name, size_t count, const char *const *texts,
                    const char *units) {
    size_t bytes = 0;
    for (size_t i = 0; i < count; i++)
        bytes += texts[i] ? strlen(texts[i]) : 0;
    if (!h5_has_room_for_texts(count, bytes))
        return false;
    hsize_t shape = count;
    hid_t type = h5_text_type(H5T_VARIABLE);
    hid_t dataset = h5_create_dataset(parent, name, type, 1, &shape, H5P_DEFAULT, units);
    bool written = fill_and_close(dataset, type, texts);
    h5_close(type);
    return written;
}

/* Gives the box's space in memory, and selects it in the dataset's. */
static hid_t select_box(hid_t space, const hsize_t *start, const hsize_t *count) {
    if (H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, count, NULL) < 0)
        return H5I_INVALID_HID;
    return H5Screate_simple(H5Sget_simple_extent_ndims(space), count, NULL);
}

bool h5_write_box(hid_t dataset, hid_t type, const hsize_t *start, const hsize_t *count,
                  const void *values) {
    hid_t space = H5Dget_space(dataset), box = select_box(space, start, count);
    bool written = box >= 0 && H5Dwrite(dataset, type, box, space, H5P_DEFAULT, values) >= 0;
    h5_close(box);
    return h5_close(space) && written;
}

bool h5_read_box(hid_t dataset, hid_t type, const hsize_t *start, const hsize_t *count,
                 void *values) {
    hid_t space = H5Dget_space(dataset), box = select_box(space, start, count);
    bool read = box >= 0 && H5Dread(dataset, type, box, space, H5P_DEFAULT, values) >= 0;
    h5_close(box);
    h5_close(space);
    return read;
}

static bool set_attribute(hid_t object, const char *name, hid_t stored, hid_t given, hsize_t count,
                          const void *values) {
    if (!h5_has_room(0))
        return false;
    hid_t space = count == 1 ? H5Screate(H5S_SCALAR) : H5Screate_simple(1, &count, NULL);
    hid_t attribute = H5Acreate2(object, name, stored, space, H5P_DEFAULT, H5P_DEFAULT);
    bool written = H5Awrite(attribute, given, values) >= 0;
    h5_close(space);
    return h5_close(attribute) && written;
}

bool h5_set_text(hid_t object, const char *name, const char *text) {
    if (!h5_has_room_for_texts(1, text ? strlen(text) : 0))
        return false;
    hid_t type = h5_text_type(H5T_VARIABLE);
    bool written = set_attribute(object, name, type, type, 1, &text);
    h5_close(type);
    return written;
}

bool h5_set_number(hid_t object, const char *name, double value) {
    return set_attribute(object, name, H5T_IEEE_F64LE, H5T_NATIVE_DOUBLE, 1, &value);
}

bool h5_set_integers(hid_t object, const char *name, size_t count, const int64_t *values) {
    return set_attribute(object, name, H5T_STD_I64LE, H5T_NATIVE_INT64, count, values);
}
