/* The datasets that hold a line file's columns: their names, units and needs. */
#include "file.h"

#include <string.h>

enum { MAX_STEM = 200 }; /* netCDF allows 256 bytes */

/* HDF5 holds a chunk in up to three forms, and a record of some 2 kB for each one that it visits.
 */
bool line_file_has_room(size_t count, size_t width) {
    return h5_has_room(3 * width * MAX_CHUNK_LINES + count / 2);
}

bool line_file_reserves(const char *name) {
    return strcmp(name, LINE_DIMENSION) == 0 || strcmp(name, SPECIES_GROUP) == 0 ||
           strcmp(name, PROVENANCE_GROUP) == 0;
}

static bool is_plain_character(char c) {
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '_';
}

static bool is_plain(const char *name) {
    size_t length = 0;
    while (is_plain_character(name[length]))
        length++;
    return !name[length] && length <= MAX_STEM && name[0] != '_' && !line_file_reserves(name);
}

static bool is_taken(const char *name, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (names[i] && strcmp(names[i], name) == 0)
            return true;
    return line_file_reserves(name);
}

static const char *substitute(const char *name, const char *const *names, size_t count,
                              memory_pool *pool) {
    char plain[MAX_STEM + 32];
    format_text(plain, MAX_STEM + 1, "%s%s",
                is_plain_character(name[0]) && name[0] != '_' ? "" : "column_", name);
    size_t length = strlen(plain);
    for (size_t i = 0; i < length; i++)
        if (!is_plain_character(plain[i]))
            plain[i] = '_';
    for (int copy = 2; is_taken(plain, names, count); copy++)
        format_text(plain + length, sizeof plain - length, "_%d", copy);
    return pool_text(pool, plain);
}

const char **line_file_dataset_names(const bv_lines *table, memory_pool *pool) {
    const char **names = pool_array(pool, table->n_columns, sizeof *names);
    for (size_t i = 0; names && i < table->n_columns; i++)
        if (is_plain(table->names[i]))
            names[i] = table->names[i];
    for (size_t i = 0; names && i < table->n_columns; i++)
        if (!names[i])
            names[i] = substitute(table->names[i], names, table->n_columns, pool);
    return pool->has_failed ? NULL : names;
}

const char *line_file_units(const char *name, int32_t type) {
    /* A pattern that ends in _ matches the start of a name. */
    static const struct {
        const char *pattern, *units;
    } known[] = {{"nu", "cm-1"},
                 {"sw", "cm molecule-1"},
                 {"a", "s-1"},
                 {"elower", "cm-1"},
                 {"gamma_", "cm-1 atm-1"},
                 {"delta_", "cm-1 atm-1"},
                 {"nu_ht_", "cm-1 atm-1"},
                 {"deltap_", "cm-1 atm-1 K-1"},
                 {"y_", "atm-1"},
                 {"n_", "1"},
                 {"sd_", "1"},
                 {"kappa_", "1"},
                 {"eta_", "1"},
                 {"alpha_", "1"},
                 {"gp", "1"},
                 {"gpp", "1"},
                 {"molec_id", "1"},
                 {"local_iso_id", "1"},
                 {"global_iso_id", "1"},
                 {"trans_id", "1"},
                 {"species", "1"},
                 {"source_file", "1"},
                 {"source_record", "1"}};
    if (type == BV_TYPE_TEXT)
        return "1";
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        size_t length = strlen(known[i].pattern);
        if (strncmp(name, known[i].pattern, length) == 0 &&
            (!name[length] || known[i].pattern[length - 1] == '_'))
            return known[i].units;
    }
    return "unknown";
}
