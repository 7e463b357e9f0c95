/* HAPI's tables: a JSON header, and records of fixed fields followed by separated ones. */
#include "fixed.h"
#include "formats.h"
#include "names.h"
#include "number.h"
#include "room.h"

#include <errno.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>

/* In the worst case, a list of empty objects, Jansson's tree is 80 times as large as its text. */
enum { MAX_HEADER = 1 << 20, TREE_GROWTH = 100 };

typedef struct {
    size_t n_fixed, n_fields; /* the separated fields follow the fixed ones */
    char separator;
    json_int_t n_rows; /* negative if it is not stated */
    field fields[MAX_COLUMNS];
    char names[MAX_COLUMNS][NAME_SIZE];
} layout;

#define header_fail(t, format, ...)                                                      \
    fail((t)->error, BV_ERROR_DATA, "%s is not a sound HAPI header: " format, (t)->name, \
         __VA_ARGS__)

/* Python writes NaN, which JSON lacks, and editors write descriptions in any code page. Neither
 * can be in a part that we use. */
static void make_strict(char *json, size_t length) {
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)json[i] > 127)
            json[i] = '?';
        else if (length - i > 4 && !memcmp(json + i, " NaN", 4))
            json[i + 1] = '0', json[i + 2] = json[i + 3] = ' ';
}

/* False without memory. Should another thread take the room, Jansson may report bad syntax or
 * silently drop characters, so two parses must agree. */
static bool parse_json(const char *json, size_t length, json_t **root, json_error_t *fault) {
    if (!room_for(2 * TREE_GROWTH * length))
        return false;
    *root = json_loadb(json, length, 0, fault);
    errno = 0;
    json_t *again = json_loadb(json, length, 0, fault);
    bool agree = *root || again ? json_equal(*root, again) : errno != ENOMEM;
    json_decref(again);
    return agree;
}

static bv_status load_json(text *t, json_t **root) {
    char *json = malloc(MAX_HEADER);
    if (!json)
        return fail_memory(t->error);
    size_t length = 0;
    uint64_t line = 1;
    while (text_next_data(t)) {
        if (t->number - line + t->record.length > MAX_HEADER - length) {
            text_set_error(t, "the header is longer than the limit of %d bytes", MAX_HEADER);
            break;
        }
        for (; line < t->number; line++)
            json[length++] = '\n';
        memcpy(json + length, t->record.start, t->record.length);
        length += t->record.length;
    }
    make_strict(json, length);
    json_error_t fault = {0};
    bv_status status = t->status;
    if (!status && !parse_json(json, length, root, &fault))
        status = fail_memory(t->error);
    free(json);
    if (status || *root)
        return status;
    t->number = fault.line > 0 ? (uint64_t)fault.line : 1;
    return text_fail(t, "the HAPI header is not JSON: %s", fault.text);
}

/* HAPI's names are caseless. */
static json_t *member(json_t *object, const char *name) {
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) {
        if (same_name(key, name))
            return value;
    }
    return NULL;
}

/* Takes the width and the kind from a format such as "%10.3E". */
static bool read_format(const char *format, field *f) {
    if (!format || format[0] != '%')
        return false;
    const char *p = format + 1 + (format[1] == '-');
    for (f->width = 0; is_digit(*p) && f->width <= MAX_LABEL; p++)
        f->width = 10 * f->width + (size_t)(*p - '0');
    char type = lower_case(format[strlen(format) - 1]);
    f->kind = type == 's' && kind_of_name(f->name) != NAME_NUMBER ? FIELD_LABEL : FIELD_NUMBER;
    return strchr("sdefg", type) && f->width <= MAX_LABEL;
}

static bv_status add_field(layout *l, text *t, const char *given, json_t *formats) {
    if (l->n_fields == MAX_COLUMNS)
        return header_fail(t, "it has more than the limit of %d columns", MAX_COLUMNS);
    char *name = l->names[l->n_fields];
    if (!given || !*given || !canonical_name(span_of(given), name))
        return header_fail(t, "column %zu needs a name of 1 to %d characters", l->n_fields + 1,
                           MAX_NAME);
    if (kind_of_name(name) == NAME_RESERVED)
        return header_fail(t, "the name %s is reserved; rename that column", name);
    for (size_t i = 0; i < l->n_fields; i++)
        if (!strcmp(l->names[i], name))
            return header_fail(t, "it lists %s twice", name);
    field *f = &l->fields[l->n_fields++];
    f->name = name;
    if (!read_format(json_string_value(member(formats, given)), f))
        return header_fail(t, "%s needs a format such as %%10.3E", name);
    return BV_OK;
}

static bv_status read_fixed_layout(layout *l, text *t, json_t *root) {
    json_t *order = member(root, "order");
    for (size_t i = 0, end = 0; i < json_array_size(order); i++) {
        const char *given = json_string_value(json_array_get(order, i));
        bv_status status = add_field(l, t, given, member(root, "format"));
        if (status)
            return status;
        field *f = &l->fields[l->n_fixed++];
        /* As in HAPI, positions count only in a table without further columns. */
        json_t *position =
            json_array_size(member(root, "extra")) ? NULL : member(member(root, "position"), given);
        json_int_t first =
            json_is_integer(position) ? json_integer_value(position) : (json_int_t)end;
        if (!f->width || first < 0 || first > MAX_RECORD)
            return header_fail(t, "%s has an impossible width or position", f->name);
        f->first = (size_t)first;
        end = f->first + f->width;
        if (f->width == 1 && !strcmp(f->name, "local_iso_id"))
            f->kind = FIELD_ISOTOPOLOGUE;
    }
    return BV_OK;
}

static bv_status read_layout(layout *l, text *t, json_t *root) {
    bv_status status = read_fixed_layout(l, t, root);
    json_t *extra = member(root, "extra");
    for (size_t i = 0; i < json_array_size(extra) && !status; i++)
        status = add_field(l, t, json_string_value(json_array_get(extra, i)),
                           member(root, "extra_format"));
    if (status)
        return status;
    static const char *const needed[] = {"molec_id", "local_iso_id", "nu", "sw"};
    for (size_t k = 0; k < COUNT(needed); k++) {
        size_t i = 0;
        while (i < l->n_fields && strcmp(l->names[i], needed[k]) != 0)
            i++;
        if (i == l->n_fields)
            return header_fail(t, "neither order nor extra lists %s", needed[k]);
    }
    const char *separator = json_string_value(member(root, "extra_separator"));
    if (separator && strlen(separator) != 1)
        return header_fail(t, "%s must be one character", "extra_separator");
    l->separator = (char)(separator ? separator[0] : ',');
    json_t *n_rows = member(root, "number_of_rows");
    l->n_rows = json_is_integer(n_rows) ? json_integer_value(n_rows) : -1;
    return BV_OK;
}

static bv_status read_cell(batch *b, const field *f, span cell) {
    if (f->kind == FIELD_LABEL) {
        cell = span_trim(cell);
        return b->importer->numbers_only || span_is(cell, "#")
                   ? BV_OK
                   : batch_set_label(b, f->column, cell);
    }
    double *value = batch_number(b, f->column);
    *value = NAN;
    if ((cell.length == 1 && cell.start[0] == '#') || parse_number(cell, value) || is_absent(cell))
        return BV_OK;
    return text_fail(b->text, "%s is '%.*s', which is not a number", f->name, SHOWN(cell));
}

/* rest follows the fixed fields, and so starts with a separator if there are any. */
static bv_status read_extras(batch *b, const layout *l, span rest) {
    for (size_t i = l->n_fixed; i < l->n_fields; i++) {
        if (i > 0 && (!rest.length || rest.start[0] != l->separator))
            return text_fail(b->text,
                             "the record lacks %s; it is cut off, or belongs to another "
                             "header",
                             l->names[i]);
        rest = span_from(rest, i > 0);
        bv_status status =
            read_cell(b, &l->fields[i], span_until(&rest, (char[]){l->separator, 0}));
        if (status)
            return status;
    }
    if (rest.length && span_has(rest, l->separator))
        return text_fail(b->text, "the record has more columns than its header lists");
    return BV_OK;
}

static bv_status read_records(batch *b, layout *l) {
    text *t = b->text;
    fixed_reader reader;
    bv_status status = fixed_open(&reader, b, l->fields, l->n_fixed);
    for (field *f = l->fields + l->n_fixed; f < l->fields + l->n_fields && !status; f++)
        if (f->kind == FIELD_NUMBER || !b->importer->numbers_only)
            status = batch_column(b, f->name, f->kind == FIELD_LABEL, &f->column);
    while (!status && text_next_data(t)) {
        status = fixed_read(&reader);
        if (!status)
            status = read_extras(b, l, span_from(t->record, reader.full_length));
        if (!status)
            status = batch_end_line(b);
    }
    if (status || (status = fixed_check_end(&reader)))
        return status;
    if (l->n_fields > l->n_fixed)
        importer_check_line_end(b->importer, t);
    if (l->n_rows > 0 && (uint64_t)l->n_rows != b->n_lines)
        warn(b->importer->monitor, BV_WARNING_INPUT, t->name, 0,
             "%s has %" PRIu64 " lines, but its header counts %" PRIu64 "; check that it is whole",
             t->name, b->n_lines, (uint64_t)l->n_rows);
    return BV_OK;
}

bv_status read_hapi(importer *in, text *header, text *data) {
    layout *l = calloc(1, sizeof *l);
    json_t *root = NULL;
    batch *b = NULL;
    bv_status status = l ? load_json(header, &root) : fail_memory(in->error);
    if (!status)
        status = read_layout(l, header, root);
    if (!status)
        status = batch_open(&b, in, data, l->n_fields);
    if (!status)
        status = read_records(b, l);
    if (!status)
        status = batch_finish(b, "HAPI table", ABUNDANCE_AS_GIVEN);
    if (!status)
        status = importer_report(in, header, "HAPI header", NULL);
    batch_free(b);
    json_decref(root);
    free(l);
    return status;
}
