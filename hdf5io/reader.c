/* Reads finished cross-section files. */
#include "reader.h"

#include "arithmetic.h"
#include "format.h"
#include "layout.h"
#include "stored.h"

#include <math.h>

struct bv_reader {
    memory_pool pool;
    const char *path;
    bv_layout layout;
    hid_t file;
    h5_channel *channel;
    hid_t datasets[N_LONG_DATASETS];
};

static void read_axes(stored_file *stored, bv_layout *layout) {
    layout->n_wavenumbers = stored_length(stored, "wavenumber", LIMIT_WAVENUMBERS);
    layout->n_molecules = stored_length(stored, "molecule", LIMIT_MOLECULES);
    layout->n_levels = stored_length(stored, "pressure", LIMIT_LEVELS);
    if (stored_has(stored, "broadener"))
        layout->n_broadeners = stored_length(stored, "broadener", LIMIT_BROADENERS);

    const hsize_t shape[] = {layout->n_molecules, layout->n_levels, layout->n_broadeners};
    layout->molecules = stored_texts(stored, "molecule", layout->n_molecules);
    layout->isotopologues = stored_texts(stored, "isotopologue", layout->n_molecules);
    layout->masses = stored_doubles(stored, "mass", 1, &shape[0]);
    layout->pressures_pa = stored_doubles(stored, "pressure", 1, &shape[1]);
    layout->temperatures = stored_doubles(stored, "temperature", 1, &shape[1]);
    if (layout->n_broadeners) {
        layout->broadeners = stored_texts(stored, "broadener", layout->n_broadeners);
        layout->mole_fractions = stored_doubles(stored, "mole_fraction", 3, shape);
    }
}

static void read_table_shape(stored_file *stored, bv_layout *layout) {
    if (stored->status != BV_OK || H5Aexists(stored->file, "table_shape") == 0)
        return;
    double shape[3] = {0};
    stored_number_attribute(stored, stored->file, "table_shape", 3, shape);
    for (int i = 0; i < 3; i++)
        if (!stored_require(
                stored, shape[i] >= 1 && shape[i] <= LIMIT_LEVELS && shape[i] == floor(shape[i]),
                "table_shape is not three counts"))
            return;
    layout->table_pressures = (size_t)shape[0];
    layout->table_temperatures = (size_t)shape[1];
    layout->table_mixtures = (size_t)shape[2];
}

/* Attributes that others added, and that are neither one text nor one number, are not listed. */
static void read_attributes(stored_file *stored, bv_layout *layout) {
    size_t n_names = 0, n = 0;
    const char **names = stored_attribute_names(stored, &n_names);
    const char **texts = pool_array(stored->pool, n_names, sizeof *texts);
    double *numbers = pool_array(stored->pool, n_names, sizeof *numbers);
    for (size_t i = 0; stored_allocated(stored) && i < n_names; i++) {
        if (layout_reserves(names[i]))
            continue;
        numbers[n] = NAN;
        texts[n] = stored_text_attribute(stored, stored->file, names[i]);
        if (texts[n] || stored_number_attribute(stored, stored->file, names[i], 1, &numbers[n]))
            names[n++] = names[i];
    }
    layout->n_attributes = n;
    layout->attribute_names = names;
    layout->attribute_texts = texts;
    layout->attribute_numbers = numbers;
}

static void open_long_datasets(stored_file *stored, bv_reader *reader) {
    bv_layout *layout = &reader->layout;
    const hsize_t shape[] = {layout->n_molecules, layout->n_levels, layout->n_wavenumbers};
    layout->datasets = BV_DATASET_WAVENUMBER | BV_DATASET_CROSS_SECTION;
    for (int i = 0; i < N_LONG_DATASETS; i++) {
        const char *name = long_datasets[i].name;
        if (stored_has(stored, name))
            layout->datasets |= UINT64_C(1) << i;
        reader->datasets[i] = H5I_INVALID_HID;
        if (layout_has(layout, i))
            reader->datasets[i] = i ? stored_numeric_dataset(stored, name, 3, shape)
                                    : stored_numeric_dataset(stored, name, 1, &shape[2]);
    }
}

bv_status reader_open(const char *path, bv_reader **result, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (!result)
        return fail(error, BV_ERROR_ARGUMENT, "open_reader needs a place for the reader");
    *result = NULL;
    memory_pool pool = {0};
    bv_reader *reader = pool_array(&pool, 1, sizeof *reader);
    if (!reader)
        return fail_memory(error);
    reader->pool = pool;
    reader->path = pool_text(&reader->pool, path);
    reader->layout.size = sizeof reader->layout;

    stored_file stored = {.path = path, .pool = &reader->pool, .error = error};
    h5_enter();
    stored_open(&stored, BV_FILE_CROSS_SECTIONS);
    reader->file = stored.file;
    reader->channel = stored.channel;
    read_axes(&stored, &reader->layout);
    read_table_shape(&stored, &reader->layout);
    read_attributes(&stored, &reader->layout);
    open_long_datasets(&stored, reader);
    stored_allocated(&stored);
    h5_leave();

    char fault[BV_MESSAGE_SIZE / 2] = "";
    if (stored.status == BV_OK &&
        stored_require(&stored, layout_is_valid(&reader->layout, fault, sizeof fault), "%s", fault))
        *result = reader;
    else
        reader_close(reader);
    return stored.status;
}

const bv_layout *reader_layout(const bv_reader *reader) {
    return reader ? &reader->layout : NULL;
}

const char *reader_path(const bv_reader *reader) {
    return reader->path;
}

bv_status reader_read_block(bv_reader *reader, uint64_t dataset, size_t molecule, size_t level,
                            size_t first, size_t count, double *values, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (!reader)
        return fail(error, BV_ERROR_ARGUMENT, "the reader is NULL");
    int number;
    bv_status status = layout_check_block(&reader->layout, dataset, molecule, level, first, count,
                                          values, &number, error);
    if (status != BV_OK || count == 0)
        return status;
    const hsize_t start[] = {molecule, level, first}, box[] = {1, 1, count};
    int axis = number ? 0 : 2;
    /* In a compressed file, HDF5 keeps a record of each chunk that is read. */
    h5_enter();
    if (!h5_has_room(count / 8) ||
        !h5_read_box(reader->datasets[number], H5T_NATIVE_DOUBLE, start + axis, box + axis, values))
        status = h5_fail_read(reader->path, error);
    h5_leave();
    return status;
}

void reader_close(bv_reader *reader) {
    if (!reader)
        return;
    h5_enter();
    for (int i = 0; i < N_LONG_DATASETS; i++)
        h5_close(reader->datasets[i]);
    stored_close(reader->file, reader->channel);
    h5_leave();
    pool_free(&reader->pool);
}
