/* Notices lines that came in twice, through files that overlap. */
#include "repeats.h"

#include "merge.h"

#include <math.h>
#include <string.h>

/* HDF5_RUN is no column: it tells apart files whose lines name no source. */
enum { NU, SW, MOLECULE, ISOTOPOLOGUE, SPECIES, SOURCE, RECORD, HDF5_RUN, N_FIELDS };
/* The first keeps the search linear, however many lines share a wavenumber. */
enum { MOST_NEIGHBOURS = 64, SLAB_LINES = 65536 };

typedef struct {
    line_merge merge;
    size_t columns[HDF5_RUN];
    /* The last lines of the slab before, and then the present slab. */
    double *fields[N_FIELDS];
    size_t n_kept;
    uint64_t count;
    double first_nu;
    const char *first_files[2];
} search;

static size_t numeric_column(const list_catalogue *catalogue, const char *name) {
    for (size_t i = 0; i < catalogue->n_columns; i++)
        if (catalogue->columns[i].type == BV_TYPE_DOUBLE &&
            strcmp(catalogue->columns[i].name, name) == 0)
            return i;
    return NO_COLUMN;
}

static bool agree(const double *field, size_t a, size_t b) {
    return field[a] == field[b] || (isnan(field[a]) && isnan(field[b]));
}

/* A line without a species may be one of HITRAN's that has one in another file. */
static bool same_species(const double *species, size_t a, size_t b) {
    return !islessgreater(species[a], species[b]);
}

/* Within one file, lines that look alike are real: degenerate pairs are. One record can come twice
 * too, from a file and its converted copy. */
static bool is_repeat(double *const *fields, size_t a, size_t b) {
    return fields[SW][a] == fields[SW][b] && agree(fields[MOLECULE], a, b) &&
           agree(fields[ISOTOPOLOGUE], a, b) && same_species(fields[SPECIES], a, b) &&
           (!agree(fields[SOURCE], a, b) || !agree(fields[HDF5_RUN], a, b) ||
            fields[RECORD][a] == fields[RECORD][b]);
}

/* The earlier line that this one repeats, or else itself. */
static size_t find_original(double *const *fields, size_t line) {
    for (size_t back = 1; back <= line && back <= MOST_NEIGHBOURS; back++) {
        if (fields[NU][line - back] != fields[NU][line])
            break;
        if (is_repeat(fields, line - back, line))
            return line - back;
    }
    return line;
}

/* The file that the caller named, unless the lines repeat within it. */
static const char *file_of(const search *s, size_t line, size_t other) {
    const run_set *set = s->merge.set;
    double run = s->fields[HDF5_RUN][line], source = s->fields[SOURCE][line];
    bool has_source = source >= 0 && source < (double)set->catalogue.n_sources;
    if (has_source && (isnan(run) || run == s->fields[HDF5_RUN][other]))
        return set->catalogue.sources[(size_t)source];
    return isnan(run) ? "a text file" : set->runs[(size_t)run].path;
}

static bv_status read_slab(search *s, size_t count, bv_error *error) {
    bv_status status = merge_next(&s->merge, count, error);
    for (size_t i = 0; status == BV_OK && i < HDF5_RUN; i++) {
        double *values = s->fields[i] + s->n_kept;
        if (s->columns[i] != NO_COLUMN)
            status = merge_column(&s->merge, s->columns[i], values, error);
        for (size_t k = 0; s->columns[i] == NO_COLUMN && k < count; k++)
            values[k] = NAN;
    }
    if (status == BV_OK)
        merge_hdf5_runs(&s->merge, s->fields[HDF5_RUN] + s->n_kept);
    return status;
}

static void search_slab(search *s, size_t count) {
    size_t end = s->n_kept + count;
    for (size_t line = s->n_kept; line < end; line++) {
        size_t original = find_original(s->fields, line);
        if (original != line && s->count++ == 0) {
            s->first_nu = s->fields[NU][line];
            s->first_files[0] = file_of(s, original, line);
            s->first_files[1] = file_of(s, line, original);
        }
    }
    s->n_kept = end < MOST_NEIGHBOURS ? end : MOST_NEIGHBOURS;
    for (size_t i = 0; i < N_FIELDS; i++)
        memmove(s->fields[i], s->fields[i] + end - s->n_kept, s->n_kept * sizeof(double));
}

static bv_status search_list(search *s, const bv_monitor *monitor, bv_error *error) {
    static const char *const names[HDF5_RUN] = {
        "nu", "sw", "molec_id", "local_iso_id", "species", "source_file", "source_record"};
    size_t slab = merge_capacity(s->merge.set);
    slab = slab < SLAB_LINES ? slab : SLAB_LINES;
    for (size_t i = 0; i < HDF5_RUN; i++)
        s->columns[i] = numeric_column(&s->merge.set->catalogue, names[i]);
    for (size_t i = 0; i < N_FIELDS; i++)
        s->fields[i] = pool_array(&s->merge.pool, MOST_NEIGHBOURS + slab, sizeof(double));
    bv_status status = s->merge.pool.has_failed ? fail_memory(error) : BV_OK;
    for (uint64_t left = s->merge.n_lines; status == BV_OK && left > 0;) {
        size_t count = left < slab ? (size_t)left : slab;
        left -= count;
        status = read_slab(s, count, error);
        if (status == BV_OK) {
            search_slab(s, count);
            status = report_progress(monitor, 1, error);
        }
    }
    return status;
}

static bool may_overlap(const run_set *set) {
    for (size_t i = 0; i < set->n_runs; i++)
        if (set->runs[i].place == RUN_IN_HDF5 && (set->n_runs > 1 || set->runs[i].is_merged))
            return true;
    return set->catalogue.n_sources > 1;
}

bv_status warn_of_repeats(const run_set *set, const bv_monitor *monitor, bv_error *error) {
    if (!monitor || !BV_HAS(bv_monitor, monitor, warning) || !monitor->warning || !may_overlap(set))
        return BV_OK;
    search s = {0};
    bv_status status = merge_open(&s.merge, set, -INFINITY, INFINITY, error);
    if (status == BV_OK)
        status = search_list(&s, monitor, error);
    if (status == BV_OK && s.count)
        warn(monitor, BV_WARNING_INPUT, "repeated lines", s.count,
             "the inputs overlap, so that lines count twice; the first is at %.10g cm-1, in %s and "
             "again in %s",
             s.first_nu, s.first_files[0], s.first_files[1]);
    merge_close(&s.merge);
    return status;
}
