/* Reads the values of options. h5xs never sets a locale, so strtod reads the C one. */
#include "frame/parse.h"

#include "frame/message.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SPEED_OF_LIGHT_CM_S 29979245800.0

/* A value in this unit is times / over in the base unit. A wavelength divides instead. */
typedef struct unit {
    const char *name;
    double times;
    double over;
    bool is_wavelength;
} unit;

static const unit PRESSURE_UNITS[] = {{"atm", PA_PER_ATM, 1, false},
                                      {"bar", 1e5, 1, false},
                                      {"mbar", 100, 1, false},
                                      {"mb", 100, 1, false},
                                      {"Pa", 1, 1, false},
                                      {"hPa", 100, 1, false},
                                      {"kPa", 1e3, 1, false},
                                      {"Torr", PA_PER_ATM, 760, false},
                                      {0}};

static const unit TEMPERATURE_UNITS[] = {{"", 1, 1, false}, {"K", 1, 1, false}, {0}};

static const unit BYTE_UNITS[] = {{"M", 1e6, 1, false},
                                  {"MB", 1e6, 1, false},
                                  {"MiB", 0x1p20, 1, false},
                                  {"G", 1e9, 1, false},
                                  {"GB", 1e9, 1, false},
                                  {"GiB", 0x1p30, 1, false},
                                  {0}};

static const unit SPECTRAL_UNITS[] = {{"", 1, 1, false},
                                      {"cm-1", 1, 1, false},
                                      {"nm", 1e7, 1, true},
                                      {"um", 1e4, 1, true},
                                      {"\xc2\xb5m", 1e4, 1, true}, /* the micro sign */
                                      {"\xce\xbcm", 1e4, 1, true}, /* the Greek mu */
                                      {"MHz", 1e6, SPEED_OF_LIGHT_CM_S, false},
                                      {"GHz", 1e9, SPEED_OF_LIGHT_CM_S, false},
                                      {"THz", 1e12, SPEED_OF_LIGHT_CM_S, false},
                                      {0}};

/* Returns what follows the number, without leading blanks, or NULL if there is no number. */
static const char *scan_number(const char *text, double *value) {
    char *end;
    errno = 0;
    *value = strtod(text, &end) + 0.0; /* -0 becomes 0 */
    if (end == text || errno == ERANGE || !isfinite(*value))
        return NULL;
    return end + strspn(end, " ");
}

/* Letter case is free, except where it tells milli from mega. Bytes come in no millis. */
static bool is_unit(const char *text, const unit *units, const char *name) {
    bool has_prefix = units != BYTE_UNITS && (*name == 'm' || *name == 'M');
    return strcasecmp(text, name) == 0 && (!has_prefix || *text == *name);
}

static const unit *scan_quantity(const char *text, const unit *units, double *value) {
    const char *suffix = scan_number(text, value);
    for (const unit *each = units; suffix && each->name; each++)
        if (is_unit(suffix, units, each->name))
            return each;
    return NULL;
}

static double in_base_unit(double value, const unit *from) {
    return from->is_wavelength ? from->times / value : value * from->times / from->over;
}

static bool scan_in_base_unit(const char *text, const unit *units, double *value) {
    const unit *found = scan_quantity(text, units, value);
    if (found)
        *value = in_base_unit(*value, found);
    return found && isfinite(*value);
}

int parse_number(const char *name, const char *text, double *value) {
    const char *rest = scan_number(text, value);
    return rest && !*rest ? 0 : misuse("%s needs a number, not '%s'", name, text);
}

int parse_positive(const char *name, const char *text, double *value) {
    TRY(parse_number(name, text, value));
    return *value > 0 ? 0 : misuse("%s needs a number above 0, not '%s'", name, text);
}

int parse_count(const char *name, const char *text, size_t least, size_t most, size_t *value) {
    double number;
    const char *rest = scan_number(text, &number);
    if (!rest || *rest || number != floor(number) || number < (double)least ||
        number > (double)most || number >= 0x1p63)
        return misuse("%s needs a whole number from %zu to %zu, not '%s'", name, least, most, text);
    *value = (size_t)number;
    return 0;
}

int parse_pressure(const char *name, const char *text, double *pascals) {
    if (!scan_in_base_unit(text, PRESSURE_UNITS, pascals))
        return misuse("%s needs a number with its unit (atm, bar, mbar, Pa, hPa, kPa or Torr), "
                      "such as 500hPa, not '%s'",
                      name, text);
    return *pascals >= 0 ? 0 : misuse("%s cannot be negative, as '%s' is", name, text);
}

int parse_temperature(const char *name, const char *text, double *kelvins) {
    if (!scan_in_base_unit(text, TEMPERATURE_UNITS, kelvins) || *kelvins <= 0)
        return misuse("%s needs a number of kelvins above 0, not '%s'", name, text);
    return 0;
}

int parse_bytes(const char *name, const char *text, double *bytes) {
    if (!scan_in_base_unit(text, BYTE_UNITS, bytes) || *bytes <= 0)
        return misuse("%s needs a size such as 500MB or 4GB, not '%s'", name, text);
    return 0;
}

static int convert_range(const char *name, const char *text, char *const *ends, size_t n_ends,
                         double *low, double *high) {
    double a = 0, b = 0;
    const unit *unit_a = n_ends == 2 ? scan_quantity(ends[0], SPECTRAL_UNITS, &a) : NULL;
    const unit *unit_b = n_ends == 2 ? scan_quantity(ends[1], SPECTRAL_UNITS, &b) : NULL;
    if (!unit_a || !unit_b || (*unit_a->name && !*unit_b->name))
        return misuse("%s needs A:B in cm-1, or with nm, um, MHz, GHz or THz after B, such as "
                      "4250:4330 or 2.3:2.4um, not '%s'",
                      name, text);
    if (!*unit_a->name)
        unit_a = unit_b;
    a = in_base_unit(a, unit_a);
    b = in_base_unit(b, unit_b);
    if (a < 0 || b < 0 || !isfinite(a) || !isfinite(b))
        return misuse("%s %s has an end that is negative or infinite in cm-1", name, text);
    bool any_order = unit_a->is_wavelength || unit_b->is_wavelength;
    if (a == b || (a > b && !any_order))
        return misuse("%s %s is empty: A must be less than B", name, text);
    *low = fmin(a, b);
    *high = fmax(a, b);
    return 0;
}

int parse_range(const char *name, const char *text, double *low, double *high) {
    size_t n_ends;
    char **ends = split(text, ':', &n_ends);
    int status = ends ? convert_range(name, text, ends, n_ends, low, high) : out_of_memory();
    free(ends);
    return status;
}

int parse_choice(const char *name, const char *text, const char *const *choices, size_t *index) {
    char listed[BV_MESSAGE_SIZE] = "";
    for (size_t i = 0; choices[i]; i++) {
        if (strcasecmp(text, choices[i]) == 0) {
            *index = i;
            return 0;
        }
        size_t used = strlen(listed);
        const char *joint = choices[i + 1] ? ", " : " or ";
        snprintf(listed + used, sizeof listed - used, "%s%s", i ? joint : "", choices[i]);
    }
    return misuse("%s needs %s, not '%s'", name, listed, text);
}

char **split(const char *text, char separator, size_t *count) {
    size_t n = 1;
    for (const char *c = text; *c; c++)
        n += *c == separator;
    size_t bytes = strlen(text) + 1;
    char **pieces = malloc(n * sizeof *pieces + bytes);
    if (!pieces)
        return NULL;
    char *rest = memcpy(pieces + n, text, bytes);
    for (size_t i = 0; i < n; i++) {
        pieces[i] = rest;
        rest += strcspn(rest, (char[]){separator, '\0'});
        *rest++ = '\0';
    }
    *count = n;
    return pieces;
}

typedef struct series {
    double first;
    double last;
    size_t count;
    bool logarithmic;
} series;

static int parse_series(const char *name, const char *item, char *const *fields, size_t n_fields,
                        value_parser parse, size_t most, series *parsed) {
    parsed->logarithmic = n_fields == 4 && strcasecmp(fields[3], "log") == 0;
    if (n_fields != 1 && n_fields != 3 && !parsed->logarithmic)
        return misuse("%s needs values, FIRST:LAST:COUNT or FIRST:LAST:COUNT:log, not '%s'", name,
                      item);
    TRY(parse(name, fields[0], &parsed->first));
    parsed->last = parsed->first;
    parsed->count = 1;
    if (n_fields == 1)
        return 0;
    TRY(parse(name, fields[1], &parsed->last));
    char count_name[64];
    snprintf(count_name, sizeof count_name, "the COUNT of %s", name);
    TRY(parse_count(count_name, fields[2], 2, most, &parsed->count));
    if (parsed->logarithmic && (parsed->first <= 0 || parsed->last <= 0))
        return misuse("%s %s needs both ends above 0, since it is logarithmic", name, item);
    return 0;
}

static double series_value(const series *from, size_t i) {
    if (i == 0 || i == from->count - 1)
        return i == 0 ? from->first : from->last;
    double steps = (double)(from->count - 1);
    if (!from->logarithmic)
        return from->first + (from->last - from->first) * (double)i / steps;
    /* In base 10, so that whole decades come out exact. */
    double decades = log10(from->last) - log10(from->first);
    return pow(10, log10(from->first) + decades * (double)i / steps);
}

static int append_item(const char *name, const char *item, value_parser parse, size_t most,
                       number_list *list) {
    size_t n_fields;
    series parsed;
    char **fields = split(item, ':', &n_fields);
    int status =
        fields ? parse_series(name, item, fields, n_fields, parse, most, &parsed) : out_of_memory();
    free(fields);
    TRY(status);
    if (parsed.count > most - list->count)
        return misuse("%s has more than %zu values, which is the limit", name, most);
    double *values = realloc(list->values, (list->count + parsed.count) * sizeof *values);
    if (!values)
        return out_of_memory();
    list->values = values;
    for (size_t i = 0; i < parsed.count; i++)
        values[list->count++] = series_value(&parsed, i);
    return 0;
}

int parse_list(const char *name, const char *text, value_parser parse, size_t most,
               number_list *list) {
    size_t n_items = 0;
    char **items = split(text, ',', &n_items);
    int status = items ? 0 : out_of_memory();
    for (size_t i = 0; status == 0 && i < n_items; i++)
        status = append_item(name, items[i], parse, most, list);
    free(items);
    return status;
}
