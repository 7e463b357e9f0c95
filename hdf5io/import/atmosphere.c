/* Gives an atmosphere from a file or from a built-in model. */
#include "arithmetic.h"
#include "import.h"
#include "sounding.h"

#include <errno.h>
#include <sys/stat.h>

#include "afgl.inc"

typedef struct {
    bv_atmosphere atmosphere;
    char checksum[CHECKSUM_SIZE];
    const char **gases;
    char (*names)[NAME_SIZE];
    double *numbers; /* altitudes, pressures, temperatures, and then each gas */
} owned_atmosphere;

/* The index of a model, or the number of models. Hyphens and a leading "afgl_" do not matter. */
static size_t find_model(const char *name) {
    char plain[NAME_SIZE];
    span_copy(span_of(name), plain, sizeof plain);
    for (char *c = plain; (c = strchr(c, '-'));)
        *c = '_';
    const char *bare = plain + (span_starts(span_of(plain), "afgl_") ? strlen("afgl_") : 0);
    size_t i = 0;
    while (i < COUNT(afgl_models) && !same_name(afgl_models[i], bare))
        i++;
    return i;
}

static bv_status add_model_column(sounding *s, const char *name, const double *values) {
    static const char *const units[] = {
        [ALTITUDE] = "km", [PRESSURE] = "hPa", [TEMPERATURE] = "K", [GAS] = "ppmv"};
    sounding_column column = column_of_heading(span_of(name));
    span_copy(span_of(units[column.quantity]), column.unit, sizeof column.unit);
    bv_status status = sounding_add_column(s, column);
    for (size_t i = 0; i < AFGL_LEVELS && !status; i++)
        status = sounding_add_value(s, s->n_columns - 1, values[i], i + 1);
    return status;
}

static bv_status read_model(sounding *s, size_t model) {
    bv_status status = BV_OK;
    for (size_t i = 0; i < COUNT(afgl_own_names) && !status; i++)
        status = add_model_column(s, afgl_own_names[i], afgl_own[model][i]);
    for (size_t i = 0; i < COUNT(afgl_shared_names) && !status; i++)
        status = add_model_column(s, afgl_shared_names[i], afgl_shared[i]);
    return status;
}

static bv_status read_file(sounding *s, const char *path, char checksum[CHECKSUM_SIZE]) {
    text t;
    bv_status status = text_open(&t, path, s->error);
    s->name = t.name;
    if (!status)
        status = is_rfm_atmosphere(&t) ? read_rfm_atmosphere(s, &t) : read_atmosphere_table(s, &t);
    if (!status)
        stream_checksum(t.stream, checksum);
    text_close(&t);
    return status;
}

static bv_status read_source(sounding *s, const char *source, char checksum[CHECKSUM_SIZE]) {
    struct stat facts;
    bool found = !stat(source, &facts);
    bool is_missing = !found && errno == ENOENT && strcmp(source, "-") != 0;
    size_t model = find_model(source);
    if (model < COUNT(afgl_models) && (!found || S_ISDIR(facts.st_mode)))
        return read_model(s, model);
    if (!is_missing)
        return read_file(s, source, checksum);
    char models[256] = "";
    for (size_t i = 0; i < COUNT(afgl_models); i++)
        format_text(models + strlen(models), sizeof models - strlen(models), "%s%s", i ? ", " : "",
                    afgl_models[i]);
    return fail(s->error, BV_ERROR_IO,
                "the atmosphere %s is neither a file nor one of the built-in models (%s)", source,
                models);
}

static bv_status gather(const sounding *s, owned_atmosphere *own) {
    bv_atmosphere *a = &own->atmosphere;
    for (const sounding_column *c = s->columns; c < s->columns + s->n_columns; c++)
        if (c->quantity == PRESSURE)
            a->n_levels = c->values.count;
    size_t n = a->n_levels;
    own->numbers = calloc((s->n_columns + DENSITY) * n + 1, sizeof *own->numbers);
    own->gases = calloc(s->n_columns + 1, sizeof *own->gases);
    own->names = calloc(s->n_columns + 1, sizeof *own->names);
    if (!own->numbers || !own->gases || !own->names)
        return fail_memory(s->error);
    for (const sounding_column *c = s->columns; c < s->columns + s->n_columns; c++) {
        if (c->quantity == DENSITY || c->quantity == OTHER)
            continue;
        double *values =
            own->numbers + n * (c->quantity == GAS ? DENSITY + a->n_gases : c->quantity);
        for (size_t i = 0; i < n; i++)
            values[i] = ((const measure *)c->values.items)[i].value;
        if (c->quantity == ALTITUDE)
            a->altitudes_km = values;
        if (c->quantity == GAS) {
            own->gases[a->n_gases] = memcpy(own->names[a->n_gases], c->name, NAME_SIZE);
            a->n_gases++;
        }
    }
    a->size = sizeof *a;
    a->pressures_pa = own->numbers + n * PRESSURE;
    a->temperatures = own->numbers + n * TEMPERATURE;
    a->mole_fractions = own->numbers + n * DENSITY;
    a->gases = own->gases;
    a->checksum = own->checksum;
    return BV_OK;
}

bv_status import_atmosphere(const char *path_or_name, const bv_monitor *monitor,
                            bv_atmosphere **atmosphere, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (!path_or_name || !atmosphere)
        return fail(error, BV_ERROR_ARGUMENT,
                    "read_atmosphere needs a path or a name, and a place for its result");
    owned_atmosphere *own = calloc(1, sizeof *own);
    sounding *s = calloc(1, sizeof *s);
    bv_status status = own && s ? BV_OK : fail_memory(error);
    if (!status) {
        s->name = path_or_name;
        s->error = error;
        status = read_source(s, path_or_name, own->checksum);
    }
    if (!status)
        status = convert_units(s, monitor);
    if (!status)
        status = gather(s, own);
    sounding_free(s);
    *atmosphere = status ? NULL : &own->atmosphere;
    if (status)
        import_free_atmosphere((bv_atmosphere *)own);
    return status;
}

void import_free_atmosphere(bv_atmosphere *atmosphere) {
    owned_atmosphere *own = (owned_atmosphere *)atmosphere;
    if (!own)
        return;
    free(own->gases);
    free(own->names);
    free(own->numbers);
    free(own);
}
