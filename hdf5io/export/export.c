/* Checks a request for an export, and runs its format's steps. */
#include "export.h"

#include "arithmetic.h"
#include "axes.h"
#include "ktable.h"
#include "spectra.h"
#include "target.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define ATTRIBUTE_PREFIX "beyondvoigt_"

static const export_format *const FORMATS[] = {&taurex_format, &petitradtrans_format, &absco_format,
                                               NULL};
static const bv_export_options DEFAULTS = {.size = sizeof DEFAULTS, .resolving_power = 1000};
static const double MAX_RESOLVING_POWER = 1e8;

void export_init_options(bv_export_options *options, size_t size) {
    hand_over_struct(options, size, &DEFAULTS, sizeof DEFAULTS);
}

static bv_status adopt_request(export_job *job, const char *format,
                               const bv_export_options *options, bv_error *error) {
    for (const export_format *const *each = FORMATS; *each; each++)
        if (same_name(format, (*each)->name))
            job->format = *each;
    if (!job->format)
        return fail(error, BV_ERROR_ARGUMENT,
                    "there is no format '%s'; choose taurex, petitradtrans or absco", format);
    bv_export_options *ours = &job->options;
    *ours = DEFAULTS;
    TRY(adopt_struct(ours, sizeof *ours, options, "bv_export_options", error));
    if (ours->flags & ~(uint64_t)(BV_EXPORT_FLOAT32 | BV_EXPORT_CORRELATED_K))
        return fail(error, BV_ERROR_UNSUPPORTED,
                    "bv_export_options has a flag that beyondvoigt " BV_VERSION " does not know");
    if (!is_k_table(job) && (ours->n_nodes || ours->resolving_power != DEFAULTS.resolving_power))
        return fail(error, BV_ERROR_ARGUMENT,
                    "a resolving power and a number of nodes are for k-tables only");
    if (!(ours->resolving_power >= 1 && ours->resolving_power <= MAX_RESOLVING_POWER))
        return fail(error, BV_ERROR_ARGUMENT, "the resolving power is %g, and must be 1 to %g",
                    ours->resolving_power, MAX_RESOLVING_POWER);
    if (ours->n_nodes == 1 || ours->n_nodes > MAX_NODES)
        return fail(error, BV_ERROR_ARGUMENT, "a k-table has 2 to %d nodes, not %zu", MAX_NODES,
                    ours->n_nodes);
    return BV_OK;
}

static bv_status choose_molecule(export_job *job, bv_error *error) {
    const bv_layout *layout = job->layout;
    const char *wanted = job->options.molecule;
    char known[BV_MESSAGE_SIZE / 2] = "";
    for (size_t m = 0; m < layout->n_molecules; m++) {
        const char *formula = layout->molecules[m];
        if (wanted ? same_name(wanted, formula) : layout->n_molecules == 1) {
            job->molecule = m;
            job->formula = formula;
        }
        size_t used = strlen(known);
        format_text(known + used, sizeof known - used, "%s%s", m ? ", " : "", formula);
    }
    if (job->formula)
        return BV_OK;
    if (wanted)
        return fail(error, BV_ERROR_ARGUMENT, "%s has no molecule '%s'; it has %s", job->source,
                    wanted, known);
    return fail(error, BV_ERROR_ARGUMENT, "an export holds one molecule, and %s has %s; choose one",
                job->source, known);
}

static bv_status prepare(export_job *job, bv_error *error) {
    TRY(choose_molecule(job, error));
    TRY(axes_order(job, error));
    TRY(read_wavenumbers(job, 0, 1, &job->first_wavenumber, error));
    TRY(read_wavenumbers(job, job->layout->n_wavenumbers - 1, 1, &job->last_wavenumber, error));
    TRY(job->format->prepare(job, error));
    /* Given less, TauREx indexes past the axis and petitRADTRANS gives NaN. */
    if (job->n_pressures < 2 || job->n_temperatures < 2)
        return fail(error, BV_ERROR_DATA,
                    "%s has only one %s, and %s needs two or more to interpolate", job->source,
                    job->n_pressures < 2 ? "pressure" : "temperature", job->format->title);
    return is_k_table(job) ? ktable_choose_bins(job, error) : BV_OK;
}

static uint64_t bytes_needed(const export_job *job) {
    enum { BYTES_PER_OBJECT = 512 };
    const bv_layout *layout = job->layout;
    uint64_t axis = is_k_table(job) ? 2 * job->n_bins + 1 : layout->n_wavenumbers;
    uint64_t spectrum = is_k_table(job) ? job->n_bins * job->quadrature.n_nodes : axis;
    uint64_t width = job->options.flags & BV_EXPORT_FLOAT32 ? sizeof(float) : sizeof(double);
    uint64_t bytes = job->n_levels * spectrum * width + (axis + 3 * job->n_levels) * sizeof(double);
    for (size_t i = 0; i < layout->n_attributes; i++)
        bytes += BYTES_PER_OBJECT + strlen(layout->attribute_names[i]) +
                 (layout->attribute_texts[i] ? strlen(layout->attribute_texts[i]) : 0);
    return bytes;
}

/* Keeps the record of what made the table, under names that no host reads. */
static bv_status copy_attribute(const export_job *job, size_t index, bv_error *error) {
    const bv_layout *layout = job->layout;
    const char *text = layout->attribute_texts[index];
    size_t size = sizeof ATTRIBUTE_PREFIX + strlen(layout->attribute_names[index]);
    char *name = malloc(size);
    if (!name)
        return fail_memory(error);
    format_text(name, size, ATTRIBUTE_PREFIX "%s", layout->attribute_names[index]);
    h5_enter();
    bool written = text ? h5_set_text(job->output.file, name, text)
                        : h5_set_number(job->output.file, name, layout->attribute_numbers[index]);
    bv_status status = written ? BV_OK : h5_fail_write(job->output.name, error);
    h5_leave();
    free(name);
    return status;
}

static bv_status write_file(export_job *job, const char *path, bv_error *error) {
    TRY(staged_create(&job->output, path, bytes_needed(job), error));
    for (size_t i = 0; i < job->layout->n_attributes; i++)
        TRY(copy_attribute(job, i, error));
    TRY(job->format->write(job, error));
    TRY(report_progress(job->monitor, 1, error));
    return staged_commit(&job->output, error);
}

static bool ends_with(const char *text, const char *ending) {
    return strlen(text) >= strlen(ending) &&
           strcmp(text + strlen(text) - strlen(ending), ending) == 0;
}

static void give_warnings(const export_job *job, const char *path) {
    if (job->n_negative)
        warn(job->monitor, BV_WARNING_NEGATIVE_TOTAL, job->formula, job->n_negative,
             "%s keeps the negative cross-sections of %s; %s", path, job->formula,
             job->format->negatives);
    if (job->n_underflows)
        warn(job->monitor, BV_WARNING_INPUT, "float32", 0,
             "%" PRIu64 " values below 1.2e-38 cm2/molecule lost digits or became 0 in %s, which "
             "is in single precision",
             job->n_underflows, path);
    if (job->format != &absco_format && !ends_with(path, ".h5") && !ends_with(path, ".hdf5"))
        warn(job->monitor, BV_WARNING_INPUT, "name", 0,
             "%s will not find %s, as its name does not end in .h5", job->format->title, path);
}

static bv_status deliver(export_job *job, const char *path, char *written, size_t written_size,
                         bv_error *error) {
    export_target target = {0};
    TRY(target_choose(job, path, &target, error));
    if (written && strlen(target.path) >= written_size)
        return fail(error, BV_ERROR_ARGUMENT, "written_size is %zu, and the path needs %zu bytes",
                    written_size, strlen(target.path) + 1);
    bv_status status = target_make_folders(&target, error);
    if (status == BV_OK)
        status = write_file(job, target.path, error);
    staged_close(&job->output);
    if (status != BV_OK) {
        target_remove_folders(&target);
        return status;
    }
    if (written)
        format_text(written, written_size, "%s", target.path);
    give_warnings(job, target.path);
    return BV_OK;
}

bv_status export_table(bv_reader *reader, const char *format, const char *path,
                       const bv_export_options *options, const bv_monitor *monitor, char *written,
                       size_t written_size, bv_error *error) {
    USE_DEFAULT_ARITHMETIC();
    if (!reader || !format || !path)
        return fail(error, BV_ERROR_ARGUMENT, "export_table needs a reader, a format and a path");
    export_job job = {.monitor = monitor,
                      .reader = reader,
                      .layout = reader_layout(reader),
                      .source = reader_path(reader)};
    bv_status status = adopt_request(&job, format, options, error);
    if (status == BV_OK)
        status = prepare(&job, error);
    if (status == BV_OK)
        status = deliver(&job, path, written, written_size, error);
    axes_free(&job);
    return status;
}
