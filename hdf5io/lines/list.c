/* Makes line lists from files or from a host's table, and writes them. */
#include "list.h"

#include "arithmetic.h"
#include "file.h"
#include "format.h"
#include "import/import.h"
#include "repeats.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const bv_read_options defaults = {.size = sizeof defaults, .memory_limit = 256 << 20};

void list_init_options(bv_read_options *options, size_t size) {
    hand_over_struct(options, size, &defaults, sizeof defaults);
}

/* A monitor for one part of a call, which passes on the progress of the whole. */
typedef struct {
    bv_monitor part;
    const bv_monitor *whole;
    double start, share;
} shared_monitor;

static int32_t pass_progress(void *user, double fraction) {
    const shared_monitor *shared = user;
    double overall = fraction < 0 ? fraction : shared->start + shared->share * fraction;
    return report_progress(shared->whole, overall < 1 ? overall : 1, NULL) != BV_OK;
}

static void pass_warning(void *user, int32_t code, const char *subject, uint64_t count,
                         const char *message) {
    warn(((const shared_monitor *)user)->whole, code, subject, count, "%s", message);
}

static const bv_monitor *next_part(shared_monitor *shared, double share) {
    shared->part = (bv_monitor){sizeof shared->part, shared, pass_progress, pass_warning};
    shared->start += shared->share;
    shared->share = share;
    return &shared->part;
}

static bv_status create_list(const bv_read_options *options, bv_line_list **result,
                             bv_error *error) {
    bv_line_list *list = *result = malloc(sizeof *list);
    if (!list)
        return fail_memory(error);
    const char *directory =
        options->scratch_directory ? options->scratch_directory : getenv("TMPDIR");
    list->set = (run_set){0};
    catalogue_init(&list->set.catalogue);
    directory = pool_text(&list->set.catalogue.pool, directory && *directory ? directory : "/tmp");
    list->sorter = (line_sorter){
        .set = &list->set, .memory_limit = options->memory_limit, .scratch_directory = directory};
    return directory ? BV_OK : fail_memory(error);
}

static bv_status seal(bv_line_list *list, const bv_monitor *monitor, bv_error *error) {
    bv_status status = sorter_finish(&list->sorter, error);
    return status == BV_OK ? catalogue_seal(&list->set.catalogue, monitor, error) : status;
}

static bv_status take_lines(void *user, const bv_lines *batch, bv_error *error) {
    return sorter_add(&((bv_line_list *)user)->sorter, batch, NULL, error);
}

static bv_status take_input(void *user, const char *name, const char *format, const char *checksum,
                            const char *abundance, bv_error *error) {
    return catalogue_input(&((bv_line_list *)user)->set.catalogue, name, format, checksum,
                           abundance, error);
}

/* The input that is the same file as path, or NULL. */
static const char *find_input(const list_catalogue *catalogue, const char *path) {
    struct stat wanted, input;
    if (stat(path, &wanted) != 0)
        return NULL;
    for (size_t i = 0; i < catalogue->n_inputs; i++)
        if (stat(catalogue->input_names[i], &input) == 0 && input.st_dev == wanted.st_dev &&
            input.st_ino == wanted.st_ino)
            return catalogue->input_names[i];
    return NULL;
}

static bv_status read_files(bv_line_list *list, const char *const *paths, size_t n_paths,
                            bool numbers_only, const bv_monitor *monitor, bv_error *error) {
    const char **texts = pool_array(&list->set.catalogue.pool, n_paths, sizeof *texts);
    size_t n_texts = 0;
    shared_monitor shared = {.whole = monitor};
    bv_status status = texts ? BV_OK : fail_memory(error);
    for (size_t i = 0; status == BV_OK && i < n_paths; i++) {
        if (!paths[i])
            status = fail(error, BV_ERROR_ARGUMENT, "path %zu is NULL", i);
        else if (!stored_is_hdf5(paths[i]))
            texts[n_texts++] = paths[i];
        else if (find_input(&list->set.catalogue, paths[i]))
            status =
                fail(error, BV_ERROR_ARGUMENT,
                     "%s is named twice, which would double its lines; name it once", paths[i]);
        else
            status = line_file_open(&list->set, paths[i], numbers_only,
                                    next_part(&shared, 1 / (double)n_paths), error);
    }
    const import_sink sink = {list, take_lines, take_input};
    if (status == BV_OK && n_texts)
        status = import_lines(texts, n_texts, numbers_only, &sink,
                              next_part(&shared, (double)n_texts / (double)n_paths), error);
    return status;
}

bv_status list_open(const char *const *paths, size_t n_paths, const bv_read_options *theirs,
                    const bv_monitor *monitor, bv_line_list **result, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (result)
        *result = NULL;
    if (!result || !paths || n_paths == 0)
        return fail(error, BV_ERROR_ARGUMENT,
                    "open_lines needs at least one path, and a place for the list");
    bv_read_options options = defaults;
    bv_status status = adopt_struct(&options, sizeof options, theirs, "bv_read_options", error);
    if (status == BV_OK && options.flags & ~(uint64_t)BV_READ_NUMBERS_ONLY)
        status = fail(error, BV_ERROR_UNSUPPORTED,
                      "bv_read_options has a flag that beyondvoigt " BV_VERSION " does not know");
    bv_line_list *list = NULL;
    if (status == BV_OK)
        status = create_list(&options, &list, error);
    if (status == BV_OK)
        status =
            read_files(list, paths, n_paths, options.flags & BV_READ_NUMBERS_ONLY, monitor, error);
    if (status == BV_OK)
        status = seal(list, monitor, error);
    if (status == BV_OK)
        status = warn_of_repeats(&list->set, monitor, error);
    if (status == BV_OK)
        *result = list;
    else
        list_close(list);
    return status;
}

const bv_line_summary *list_summary(const bv_line_list *list) {
    return list ? &list->set.catalogue.summary : NULL;
}

bv_status list_convert(bv_line_list *list, const char *path, const bv_monitor *monitor,
                       bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (!list)
        return fail(error, BV_ERROR_ARGUMENT, "the list is NULL");
    const char *input = path ? find_input(&list->set.catalogue, path) : NULL;
    if (input)
        return fail(error, BV_ERROR_ARGUMENT,
                    "the output %s would replace the input %s; choose another name", path, input);
    return line_file_write(&list->set, path, monitor, error);
}

void list_close(bv_line_list *list) {
    if (!list)
        return;
    for (size_t i = 0; i < list->set.n_runs; i++)
        if (list->set.runs[i].place == RUN_IN_HDF5) {
            h5_enter();
            stored_close(list->set.runs[i].file, list->set.runs[i].channel);
            h5_leave();
        }
    sorter_free(&list->sorter);
    pool_free(&list->set.catalogue.pool);
    free(list);
}

static bv_status check_column(const bv_lines *table, size_t i, bv_error *error) {
    int32_t type = table->types ? table->types[i] : BV_TYPE_DOUBLE;
    if (!table->names[i] || !table->columns[i])
        return fail(error, BV_ERROR_ARGUMENT, "the name or the values of column %zu are NULL", i);
    if (type != BV_TYPE_DOUBLE && (type != BV_TYPE_TEXT || !table->widths))
        return fail(error, BV_ERROR_ARGUMENT,
                    "the column '%s' must be BV_TYPE_DOUBLE, or BV_TYPE_TEXT with a width",
                    table->names[i]);
    for (size_t k = 0; k < i; k++)
        if (same_name(table->names[k], table->names[i]))
            return fail(error, BV_ERROR_DATA, "the table has the column '%s' twice",
                        table->names[i]);
    return BV_OK;
}

static bv_status adopt_table(bv_lines *table, const bv_lines *theirs, bv_error *error) {
    *table = (bv_lines){.size = sizeof *table};
    bv_status status = adopt_struct(table, sizeof *table, theirs, "bv_lines", error);
    if (status != BV_OK)
        return status;
    if (theirs && table->n_lines == 0)
        return fail(error, BV_ERROR_DATA, "the table holds no lines");
    if (!table->names || !table->columns || (table->n_species && !table->species) ||
        (table->n_sources && !table->sources))
        return fail(error, BV_ERROR_ARGUMENT, "the table, or an array that it needs, is NULL");
    /* Columns past the limit are refused when they are added. */
    for (size_t i = 0; status == BV_OK && i < table->n_columns && i <= LIMIT_COLUMNS; i++)
        status = check_column(table, i, error);
    return status;
}

bv_status list_write_table(const bv_lines *lines, const char *path, const bv_monitor *monitor,
                           bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    bv_lines table;
    bv_line_list *list = NULL;
    shared_monitor shared = {.whole = monitor};
    bv_status status = adopt_table(&table, lines, error);
    if (status == BV_OK)
        status = create_list(&defaults, &list, error);
    if (status == BV_OK) {
        list->set.catalogue.abundance_note = "intensities are used as the host program gave them";
        status = sorter_add(&list->sorter, &table, next_part(&shared, 0.5), error);
    }
    if (status == BV_OK)
        status = seal(list, monitor, error);
    if (status == BV_OK)
        status = line_file_write(&list->set, path, next_part(&shared, 0.5), error);
    list_close(list);
    return status;
}
