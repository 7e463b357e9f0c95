/* Writes and reads the two groups of a line file: its species and its provenance. */
#include "file.h"
#include "format.h"

#include <math.h>
#include <string.h>

enum { MOLEC_ID, LOCAL_ISO_ID, MASS, ABUNDANCE, N_TEMPERATURES, N_NUMBERS };
static const struct {
    const char *name, *units;
} species_numbers[N_NUMBERS] = {{"molec_id", "1"},
                                {"local_iso_id", "1"},
                                {"mass", "Da"},
                                {"abundance", "1"},
                                {"n_temperatures", "1"}};

static bool put_texts(hid_t group, const char *name, const char *dimension, size_t count,
                      const char *const *texts) {
    return h5_write_texts(group, name, count, texts, "1") &&
           format_attach(group, name, dimension, NULL);
}

static bool put_numbers(hid_t group, const char *name, const char *dimension, hsize_t count,
                        const double *values, const char *units) {
    return h5_write_doubles(group, name, 1, &count, values, units) &&
           format_attach(group, name, dimension, NULL);
}

static size_t count_samples(const bv_lines *table) {
    size_t n_samples = 0;
    for (size_t i = 0; i < table->n_species; i++)
        n_samples += table->species[i]->n_temperatures;
    return n_samples;
}

/* Each species' table of Q follows the one before. */
static bool write_partition_sums(hid_t group, const bv_lines *table, memory_pool *pool) {
    size_t n = count_samples(table), at = 0;
    if (n == 0)
        return true;
    double *temperatures = pool_array(pool, n, sizeof(double));
    double *sums = pool_array(pool, n, sizeof(double));
    if (!h5_has_room(0) || pool->has_failed)
        return false;
    for (size_t i = 0; i < table->n_species; i++)
        for (size_t k = 0; k < table->species[i]->n_temperatures; k++, at++) {
            temperatures[at] = table->species[i]->temperatures[k];
            sums[at] = table->species[i]->partition_sums[k];
        }
    return format_dimension(group, "sample", n) &&
           put_numbers(group, "temperature", "sample", n, temperatures, "K") &&
           put_numbers(group, "partition_sum", "sample", n, sums, "1");
}

static bool write_species(hid_t group, const bv_lines *table, memory_pool *pool) {
    size_t n = table->n_species;
    const char **formulas = pool_array(pool, n, sizeof *formulas);
    const char **isotopologues = pool_array(pool, n, sizeof *isotopologues);
    double *numbers = pool_array(pool, N_NUMBERS * n, sizeof *numbers);
    if (!h5_has_room(0) || pool->has_failed)
        return false;
    for (size_t i = 0; i < n; i++) {
        const bv_species *species = table->species[i];
        formulas[i] = species->formula;
        isotopologues[i] = species->isotopologue;
        numbers[MOLEC_ID * n + i] = species->molec_id;
        numbers[LOCAL_ISO_ID * n + i] = species->local_iso_id;
        numbers[MASS * n + i] = species->mass;
        numbers[ABUNDANCE * n + i] = species->abundance;
        numbers[N_TEMPERATURES * n + i] = (double)species->n_temperatures;
    }
    bool done = format_dimension(group, "entry", n) &&
                put_texts(group, "formula", "entry", n, formulas) &&
                put_texts(group, "isotopologue", "entry", n, isotopologues);
    for (size_t k = 0; done && k < N_NUMBERS; k++)
        done = put_numbers(group, species_numbers[k].name, "entry", n, numbers + k * n,
                           species_numbers[k].units);
    return done && write_partition_sums(group, table, pool);
}

static bool write_provenance(hid_t group, const bv_line_summary *summary) {
    const bv_lines *table = summary->schema;
    size_t n = summary->n_inputs;
    return (!table->n_sources ||
            (h5_write_texts(group, "source", table->n_sources, table->sources, "1") &&
             format_coordinate(group, "source"))) &&
           (!n || (h5_write_texts(group, "input", n, summary->input_names, "1") &&
                   format_coordinate(group, "input") &&
                   put_texts(group, "input_format", "input", n, summary->input_formats) &&
                   put_texts(group, "input_checksum", "input", n, summary->input_checksums)));
}

bool line_file_write_groups(hid_t file, const bv_line_summary *summary) {
    hid_t group = h5_create_group(file, PROVENANCE_GROUP);
    bool done = write_provenance(group, summary);
    if (!h5_close(group) || !done)
        return false;
    if (summary->schema->n_species == 0)
        return true;
    memory_pool pool = {0};
    group = h5_create_group(file, SPECIES_GROUP);
    done = write_species(group, summary->schema, &pool);
    pool_free(&pool);
    return h5_close(group) && done;
}

uint64_t line_file_group_bytes(const bv_line_summary *summary) {
    const bv_lines *table = summary->schema;
    uint64_t bytes = 16 * count_samples(table) + 1024 * table->n_species;
    for (size_t i = 0; i < table->n_sources; i++)
        bytes += 128 + 2 * strlen(table->sources[i]);
    for (size_t i = 0; i < summary->n_inputs; i++)
        bytes += 512 + 2 * strlen(summary->input_names[i]);
    return bytes + 2 * strlen(summary->abundance_note);
}

static bool is_count(double value, double most) {
    return value >= 0 && value <= most && value == floor(value);
}

static void read_partition_sums(stored_file *stored, bv_species *species, size_t n_species) {
    hsize_t n = 0;
    for (size_t i = 0; i < n_species; i++)
        n += species[i].n_temperatures;
    if (n == 0)
        return;
    const double *temperatures = stored_doubles(stored, SPECIES_GROUP "/temperature", 1, &n);
    const double *sums = stored_doubles(stored, SPECIES_GROUP "/partition_sum", 1, &n);
    for (size_t i = 0, at = 0; sums && i < n_species; at += species[i++].n_temperatures) {
        species[i].temperatures = temperatures + at;
        species[i].partition_sums = sums + at;
    }
}

static void read_species(stored_file *stored, bv_lines *table) {
    size_t n = stored_length(stored, SPECIES_GROUP "/formula", LIMIT_SPECIES);
    const char **formulas = stored_texts(stored, SPECIES_GROUP "/formula", n);
    const char **isotopologues = stored_texts(stored, SPECIES_GROUP "/isotopologue", n);
    const double *numbers[N_NUMBERS];
    for (int k = 0; k < N_NUMBERS; k++) {
        char name[64];
        format_text(name, sizeof name, SPECIES_GROUP "/%s", species_numbers[k].name);
        numbers[k] = stored_doubles(stored, name, 1, &(hsize_t){n});
    }
    bv_species *species = pool_array(stored->pool, n, sizeof *species);
    const bv_species **pointers = pool_array(stored->pool, n, sizeof(bv_species *));
    for (size_t i = 0; stored_allocated(stored) && i < n; i++) {
        if (!stored_require(stored,
                            formulas[i][0] && is_count(numbers[MOLEC_ID][i], INT32_MAX) &&
                                is_count(numbers[LOCAL_ISO_ID][i], INT32_MAX) &&
                                is_count(numbers[N_TEMPERATURES][i], LIMIT_TEMPERATURES),
                            "species %zu has an impossible formula, number or count", i))
            return;
        species[i] = (bv_species){.size = sizeof *species,
                                  .formula = formulas[i],
                                  .isotopologue = isotopologues[i],
                                  .molec_id = (int32_t)numbers[MOLEC_ID][i],
                                  .local_iso_id = (int32_t)numbers[LOCAL_ISO_ID][i],
                                  .mass = numbers[MASS][i],
                                  .abundance = numbers[ABUNDANCE][i],
                                  .n_temperatures = (size_t)numbers[N_TEMPERATURES][i]};
        pointers[i] = &species[i];
    }
    if (stored->status == BV_OK)
        read_partition_sums(stored, species, n);
    table->n_species = n;
    table->species = pointers;
}

void line_file_read_groups(stored_file *stored, bv_lines *table) {
    if (stored_has(stored, SPECIES_GROUP))
        read_species(stored, table);
    if (stored_has(stored, PROVENANCE_GROUP) && stored_has(stored, PROVENANCE_GROUP "/source")) {
        table->n_sources = stored_length(stored, PROVENANCE_GROUP "/source", LIMIT_SOURCES);
        table->sources = stored_texts(stored, PROVENANCE_GROUP "/source", table->n_sources);
    }
}

bool line_file_is_merged(stored_file *stored) {
    return stored_has(stored, PROVENANCE_GROUP) && stored_has(stored, PROVENANCE_GROUP "/input") &&
           stored_length(stored, PROVENANCE_GROUP "/input", SIZE_MAX) > 1;
}
