/* Text files of numbers, such as grids and partition functions. */
#include "numbers.h"

#include "arithmetic.h"
#include "array.h"
#include "number.h"
#include "table.h"

#include <math.h>

enum { MAX_VALUES = 1 << 28 };

typedef struct {
    bv_numbers numbers;
    array values, records;
    char *header; /* the last record above the numbers, until it is cut into the names */
    const char **names;
    char checksum[CHECKSUM_SIZE];
} owned_numbers;

static bool is_row_of_numbers(table *rows, span record, char separator) {
    rows->separator = separator;
    if (table_split(rows, record))
        return false;
    while (rows->n_cells && !rows->cells[rows->n_cells - 1].length)
        rows->n_cells--;
    double value;
    for (size_t i = 0; i < rows->n_cells; i++)
        if (!cell_number(rows->cells[i], &value) || isnan(value))
            return false;
    return rows->n_cells > 0;
}

/* Commas come last, since they may be decimal marks. */
static bool find_separator(table *rows, span record) {
    if (span_has(record, ',') && (span_has(record, '.') || span_contains(record, ", ")) &&
        is_row_of_numbers(rows, record, ','))
        return true;
    for (const char *separator = " ;|,"; *separator; separator++)
        if (is_row_of_numbers(rows, record, *separator))
            return true;
    return false;
}

/* A first row such as "100,36" is one number or two. The header or a later row may tell which. */
static bv_status settle_lone_comma(table *rows, const char *header) {
    text *t = rows->text;
    bool is_separator = header && strchr(header, ',');
    bool is_known = header != NULL;
    for (text ahead = text_preview(t); text_next_data(&ahead);)
        if (span_has(ahead.record, '.') || !span_has(ahead.record, ',')) {
            is_separator = span_has(ahead.record, ',');
            is_known = true;
            break;
        }
    if (!is_known)
        return text_fail(t,
                         "'%.*s' is one number with a decimal comma, or two; use decimal points, "
                         "or add a header row",
                         SHOWN(t->record));
    if (is_separator)
        is_row_of_numbers(rows, t->record, ',');
    return BV_OK;
}

static bool starts_with_number(span record) {
    double value;
    span rest = span_trim(record), first = span_until(&rest, " \t,;|");
    return parse_number(first, &value) || span_is(first, "nan") || span_is(first, "inf");
}

/* Leaves the first row in the cells. One that is damaged must not pass for a header. */
static bv_status find_first_row(owned_numbers *own, table *rows) {
    text *t = rows->text;
    while (text_next_data(t)) {
        if (find_separator(rows, t->record)) {
            bool has_lone_comma = rows->n_cells == 1 && span_has(rows->cells[0], ',') &&
                                  rows->separator == ' ' && !span_has(t->record, '"');
            return has_lone_comma ? settle_lone_comma(rows, own->header) : BV_OK;
        }
        if (looks_like_data(t->record) || starts_with_number(t->record))
            return text_fail(t, "'%.*s' is not a row of numbers; if it is a title, start it with #",
                             SHOWN(t->record));
        free(own->header);
        own->header = strndup(t->record.start, t->record.length);
        if (!own->header)
            return fail_memory(t->error);
    }
    return t->status ? t->status : fail(t->error, BV_ERROR_DATA, "%s holds no numbers", t->name);
}

static bv_status add_row(owned_numbers *own, table *rows) {
    text *t = rows->text;
    if (own->values.count + rows->n_columns > MAX_VALUES)
        return text_fail(t, "the file has more than the limit of %d numbers", MAX_VALUES);
    for (size_t i = 0; i < rows->n_columns; i++) {
        double *value = array_add(&own->values, sizeof *value);
        bv_status status = value ? table_number(rows, i, "a value", value) : fail_memory(t->error);
        if (status)
            return status;
        if (isnan(*value))
            return text_fail(t, "column %zu has no number", i + 1);
    }
    uint64_t *record = array_add(&own->records, sizeof *record);
    if (!record)
        return fail_memory(t->error);
    *record = t->number;
    return BV_OK;
}

/* Text above the numbers names the columns if it has as many cells, and is otherwise a title. */
static bv_status name_columns(owned_numbers *own, table *rows) {
    if (!own->header)
        return BV_OK;
    if (rows->separator == ' ' && (rows->n_columns == 1 || strchr(own->header, '\t')))
        rows->separator = '\t';
    if (table_split_header(rows, span_of(own->header)) || rows->n_cells != rows->n_columns)
        return BV_OK;
    own->names = calloc(rows->n_columns + 1, sizeof *own->names);
    if (!own->names)
        return fail_memory(rows->text->error);
    for (size_t i = 0; i < rows->n_columns; i++) {
        own->names[i] = rows->cells[i].start;
        own->header[own->names[i] - own->header + (ptrdiff_t)rows->cells[i].length] = '\0';
    }
    return BV_OK;
}

/* Rows may end in a separator, but not where the header names a further column. */
static size_t count_columns(const owned_numbers *own, table *rows) {
    size_t n_filled = rows->n_cells, n_named = 0;
    if (own->header && !table_split(rows, span_of(own->header)))
        n_named = rows->n_cells - !rows->cells[rows->n_cells - 1].length;
    table_split(rows, rows->text->record);
    return n_named > n_filled && n_named <= rows->n_cells ? n_named : n_filled;
}

static bv_status read_rows(owned_numbers *own, text *t) {
    table rows = {.text = t};
    bv_status status = find_first_row(own, &rows);
    rows.n_columns = status ? 0 : count_columns(own, &rows);
    for (bool more = !status; more; more = !status && table_next(&rows))
        status = add_row(own, &rows);
    if (status || t->status)
        return status ? status : t->status;
    status = name_columns(own, &rows);
    stream_checksum(t->stream, own->checksum);
    own->numbers = (bv_numbers){.size = sizeof own->numbers,
                                .n_rows = own->records.count,
                                .n_columns = rows.n_columns,
                                .values = own->values.items,
                                .records = own->records.items,
                                .names = own->names,
                                .checksum = own->checksum};
    return status;
}

bv_status read_numbers(text *t, bv_numbers **numbers) {
    owned_numbers *own = calloc(1, sizeof *own);
    bv_status status = own ? read_rows(own, t) : fail_memory(t->error);
    *numbers = status ? NULL : &own->numbers;
    if (status)
        import_free_numbers((bv_numbers *)own);
    return status;
}

bv_status import_numbers(const char *path, bv_numbers **numbers, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (!path || !numbers)
        return fail(error, BV_ERROR_ARGUMENT,
                    "read_numbers needs a path and a place for its result");
    *numbers = NULL;
    text t;
    bv_status status = text_open(&t, path, error);
    if (!status)
        status = read_numbers(&t, numbers);
    text_close(&t);
    return status;
}

void import_free_numbers(bv_numbers *numbers) {
    owned_numbers *own = (owned_numbers *)numbers;
    if (!own)
        return;
    free(own->values.items);
    free(own->records.items);
    free(own->header);
    free(own->names);
    free(own);
}
