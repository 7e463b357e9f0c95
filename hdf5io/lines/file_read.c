/* Checks an HDF5 line file, and makes it a run of a list. */
#include "disk.h"
#include "file.h"
#include "format.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <xxhash.h>

enum { SCAN_LINES = 65536, HASH_BYTES = 1 << 18 };

/* The share of the time that the checksum takes; the scan has the rest. */
static const double CHECKSUM_SHARE = 0.6;

typedef struct {
    size_t number; /* in the catalogue */
    run_column kept;
} found_column;

/* False for a column that is left out, and after a failure. */
static bool find_column(stored_file *stored, list_catalogue *catalogue, const char *place,
                        uint64_t n_lines, bool numbers_only, found_column *found) {
    hsize_t length = 0;
    hid_t dataset = stored_dataset(stored, place, 1, &length);
    if (dataset < 0)
        return false;
    hid_t type = H5Dget_type(dataset);
    H5T_class_t class = H5Tget_class(type);
    bool is_text = class == H5T_STRING && H5Tis_variable_str(type) == 0;
    size_t width = is_text ? H5Tget_size(type) : sizeof(double);
    const char *name = stored_text_attribute(stored, dataset, COLUMN_NAME_ATTRIBUTE);
    h5_close(type);
    h5_close(dataset);
    if (!stored_require(stored, length == n_lines, "'%s' and 'nu' differ in length", place) ||
        !stored_require(stored, is_text || class == H5T_FLOAT || class == H5T_INTEGER,
                        "'%s' is neither numbers nor text of fixed length", place) ||
        (is_text && numbers_only))
        return false;
    found->kept = (run_column){.width = width, .dataset = place};
    stored->status =
        catalogue_column(catalogue, name ? name : place, is_text ? BV_TYPE_TEXT : BV_TYPE_DOUBLE,
                         width, &found->number, stored->error);
    return stored->status == BV_OK;
}

static line_run *add_run(stored_file *stored, run_set *set, bool numbers_only) {
    size_t n_names = 0, n_found = 0, n_lines = stored_length(stored, "nu", LIMIT_LINES);
    const char **names = stored_link_names(stored, &n_names);
    found_column *found = pool_array(stored->pool, n_names, sizeof *found);
    for (size_t i = 0; stored_allocated(stored) && i < n_names; i++)
        if (!line_file_reserves(names[i]))
            n_found += find_column(stored, &set->catalogue, names[i], n_lines, numbers_only,
                                   &found[n_found]);
    line_run *run = stored->status == BV_OK ? run_add(set, RUN_IN_HDF5, n_lines) : NULL;
    if (!stored_allocated(stored) || !run)
        return NULL;
    for (size_t i = 0; i < n_found; i++) {
        list_column *column = &set->catalogue.columns[found[i].number];
        stored_require(stored, !run->columns[found[i].number].width, "it has the column '%s' twice",
                       column->name);
        run->columns[found[i].number] = found[i].kept;
        column->has_values = true;
    }
    return run;
}

static bv_status check_order(const line_run *run, const double *nu, uint64_t first, size_t count,
                             bv_error *error) {
    for (size_t i = 0; i < count; i++)
        if (nu[i] < (i ? nu[i - 1] : run->nu_max))
            return fail(error, BV_ERROR_DATA,
                        "%s, line %" PRIu64 ": nu is lower than before, and a line file must be "
                        "sorted by it; convert its sources again",
                        run->path, first + i + 1);
    return BV_OK;
}

/* Goes through the key columns once, to check the lines, count them and mark the run. */
static bv_status scan(run_set *set, line_run *run, const index_map *map, const bv_monitor *monitor,
                      bv_error *error) {
    list_catalogue *catalogue = &set->catalogue;
    size_t most = run->n_lines < SCAN_LINES ? run->n_lines : SCAN_LINES;
    double *buffer = calloc(N_KEYS * most, sizeof *buffer);
    bv_status status = buffer ? BV_OK : fail_memory(error);
    for (uint64_t first = 0; status == BV_OK && first < run->n_lines; first += most) {
        size_t count = run->n_lines - first < most ? run->n_lines - first : most;
        const double *keys[N_KEYS] = {0};
        for (size_t key = 0; status == BV_OK && key < N_KEYS; key++)
            if (catalogue->keys[key] != NO_COLUMN) {
                keys[key] = buffer + key * most;
                status = run_read(set, run, catalogue->keys[key], first, count, buffer + key * most,
                                  error);
            }
        if (status == BV_OK)
            status = catalogue_count(catalogue, keys, count, map, run->path, first, error);
        if (status == BV_OK)
            status = check_order(run, buffer + KEY_NU * most, first, count, error);
        run_mark(run, buffer + KEY_NU * most, first, count);
        double fraction = (double)(first + count) / (double)run->n_lines;
        if (status == BV_OK)
            status =
                report_progress(monitor, CHECKSUM_SHARE + (1 - CHECKSUM_SHARE) * fraction, error);
    }
    free(buffer);
    return status;
}

static bv_status hash_bytes(int descriptor, const char *path, XXH3_state_t *state, void *buffer,
                            const bv_monitor *monitor, bv_error *error) {
    struct stat file;
    if (fstat(descriptor, &file) != 0)
        return fail_system(error, "read", path);
    bv_status status = BV_OK;
    XXH3_128bits_reset(state);
    for (uint64_t at = 0, size = (uint64_t)file.st_size; status == BV_OK && at < size;
         at += HASH_BYTES) {
        size_t count = size - at < HASH_BYTES ? size - at : HASH_BYTES;
        if (!disk_read(descriptor, buffer, count, at))
            return fail_system(error, "read", path);
        XXH3_128bits_update(state, buffer, count);
        status = report_progress(monitor, CHECKSUM_SHARE * (double)at / (double)size, error);
    }
    return status;
}

static bv_status add_input(list_catalogue *catalogue, int descriptor, const char *path,
                           const char *abundance, const bv_monitor *monitor, bv_error *error) {
    XXH3_state_t *state = XXH3_createState();
    void *buffer = malloc(HASH_BYTES);
    bv_status status = state && buffer ? hash_bytes(descriptor, path, state, buffer, monitor, error)
                                       : fail_memory(error);
    if (status == BV_OK) {
        XXH128_hash_t hash = XXH3_128bits_digest(state);
        char checksum[64];
        format_text(checksum, sizeof checksum, "xxh3-128:%016" PRIx64 "%016" PRIx64, hash.high64,
                    hash.low64);
        status = catalogue_input(catalogue, path, FORMAT_LINES, checksum, abundance, error);
    }
    free(buffer);
    XXH3_freeState(state);
    return status;
}

bv_status line_file_open(run_set *set, const char *path, bool numbers_only,
                         const bv_monitor *monitor, bv_error *error) {
    list_catalogue *catalogue = &set->catalogue;
    stored_file stored = {.path = path, .pool = &catalogue->pool, .error = error};
    bv_lines table = {.size = sizeof table};
    const char *own_path = pool_text(stored.pool, path);
    h5_enter();
    stored_open(&stored, BV_FILE_LINES);
    const char *abundance = stored_text_attribute(&stored, stored.file, "abundance");
    line_file_read_groups(&stored, &table);
    bool is_merged = line_file_is_merged(&stored);
    line_run *run = add_run(&stored, set, numbers_only);
    if (run) {
        run->file = stored.file;
        run->channel = stored.channel;
        run->path = own_path;
        run->is_merged = is_merged;
    } else {
        stored_close(stored.file, stored.channel);
    }
    h5_leave();
    if (!run || stored.status != BV_OK)
        return stored.status;

    index_map map;
    bv_status status = catalogue_adopt(catalogue, &table, stored.pool, &map, error);
    if (status == BV_OK)
        status = add_input(catalogue, stored.channel->descriptor, path, abundance, monitor, error);
    if (status == BV_OK)
        status = scan(set, run, &map, monitor, error);
    run->map = map; /* only now, since the scan checks the file's own indices */
    return status;
}
