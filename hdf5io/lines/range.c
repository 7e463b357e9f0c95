/* Counts and reads the lines of a list within a range of nu. */
#include "arithmetic.h"
#include "list.h"
#include "merge.h"

#include <math.h>

/* What read_lines hands out. */
typedef struct {
    bv_lines lines;
    memory_pool pool;
} owned_table;

static bv_status open_range(line_merge *merge, const bv_line_list *list, double low, double high,
                            const void *result, bv_error *error) {
    *merge = (line_merge){0};
    if (!list || !result)
        return fail(error, BV_ERROR_ARGUMENT, "the list, or the place for the result, is NULL");
    if (!(low <= high))
        return fail(error, BV_ERROR_ARGUMENT, "%g to %g cm-1 is not a range", low, high);
    return merge_open(merge, &list->set, low, high, error);
}

bv_status list_count(bv_line_list *list, double low, double high, uint64_t *count,
                     bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    line_merge merge;
    bv_status status = open_range(&merge, list, low, high, count, error);
    if (status == BV_OK)
        *count = merge.n_lines;
    merge_close(&merge);
    return status;
}

/* A copy of the schema with room for the lines, or NULL. */
static owned_table *allocate_table(const bv_lines *schema, size_t n_lines) {
    memory_pool pool = {0};
    size_t n = schema->n_columns;
    owned_table *table = pool_array(&pool, 1, sizeof *table);
    const void **columns = pool_array(&pool, n, sizeof *columns);
    const bv_species **species = pool_array(&pool, schema->n_species, sizeof(bv_species *));
    for (size_t i = 0; !pool.has_failed && i < n; i++)
        columns[i] = pool_array(&pool, n_lines, schema->widths[i]);
    for (size_t i = 0; !pool.has_failed && i < schema->n_species; i++)
        species[i] = copy_species(&pool, schema->species[i]);
    bv_lines lines = *schema;
    lines.n_lines = n_lines;
    lines.names = pool_texts(&pool, schema->names, n);
    lines.columns = columns;
    lines.types = pool_copy(&pool, schema->types, n, sizeof *schema->types);
    lines.widths = pool_copy(&pool, schema->widths, n, sizeof *schema->widths);
    lines.species = species;
    lines.sources = pool_texts(&pool, schema->sources, schema->n_sources);
    if (pool.has_failed) {
        pool_free(&pool);
        return NULL;
    }
    *table = (owned_table){lines, pool};
    return table;
}

static bv_status fill_table(line_merge *merge, const bv_lines *lines, bv_error *error) {
    size_t slab = merge_capacity(merge->set);
    bv_status status = BV_OK;
    for (size_t first = 0; status == BV_OK && first < lines->n_lines; first += slab) {
        size_t left = lines->n_lines - first;
        status = merge_next(merge, left < slab ? left : slab, error);
        for (size_t i = 0; status == BV_OK && i < lines->n_columns; i++)
            status = merge_column(merge, merge->set->catalogue.shown[i],
                                  (char *)lines->columns[i] + first * lines->widths[i], error);
    }
    return status;
}

bv_status list_read(bv_line_list *list, double low, double high, bv_lines **lines,
                    bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    line_merge merge;
    owned_table *table = NULL;
    bv_status status = open_range(&merge, list, low, high, lines, error);
    if (status == BV_OK) {
        if (merge.n_lines <= SIZE_MAX)
            table = allocate_table(&list->set.catalogue.schema, (size_t)merge.n_lines);
        status = table ? fill_table(&merge, &table->lines, error)
                       : fail(error, BV_ERROR_MEMORY, "there is not enough memory for %llu lines",
                              (unsigned long long)merge.n_lines);
    }
    merge_close(&merge);
    if (status != BV_OK && table)
        pool_free(&table->pool);
    if (lines)
        *lines = status == BV_OK ? &table->lines : NULL;
    return status;
}

void list_free_lines(bv_lines *lines) {
    if (lines)
        pool_free(&((owned_table *)lines)->pool);
}
