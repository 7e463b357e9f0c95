/* Turns a command line into a job. Cheap checks come first, so that a refusal is quick. */
#include "compute/job.h"

#include "frame/line_input.h"
#include "frame/message.h"
#include "frame/modules.h"
#include "frame/parse.h"
#include "frame/paths.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_THREADS = 1024 };

static int parse_wing(const char *text, bv_xsec_options *options) {
    if (strcasecmp(text, "none") == 0) {
        options->wing = INFINITY;
        if (options->flags & BV_XSEC_REMOVE_PEDESTAL)
            return misuse("--remove-pedestal needs a cut, and --wing none has none");
        return 0;
    }
    char *unit;
    double value = strtod(text, &unit);
    bool in_half_widths = strcasecmp(unit, "hw") == 0;
    if (!(value > 0 && isfinite(value)) ||
        (*unit && !in_half_widths && strcasecmp(unit, "cm-1") != 0))
        return misuse("--wing needs a distance in cm-1 (25), a number of half-widths (500hw) or "
                      "none, not '%s'",
                      text);
    options->wing = in_half_widths ? 0 : value;
    options->wing_half_widths = in_half_widths ? value : 0;
    return 0;
}

static int parse_accuracy(const char *text, double *accuracy) {
    TRY(parse_number("--accuracy", text, accuracy));
    if (*accuracy < 1e-10 || *accuracy > 1e-4)
        return misuse("--accuracy needs a number from 1e-10 to 1e-4, not '%s'", text);
    return 0;
}

static int parse_sum_options(const char *const *values, bv_xsec_options *options) {
    static const char *const methods[] = {"fast", "direct", NULL};
    size_t direct = 0;
    if (values[OPTION_METHOD])
        TRY(parse_choice("--method", values[OPTION_METHOD], methods, &direct));
    options->flags = (values[OPTION_LINE_MIXING] ? BV_XSEC_LINE_MIXING : 0) |
                     (values[OPTION_REMOVE_PEDESTAL] ? BV_XSEC_REMOVE_PEDESTAL : 0) |
                     (values[OPTION_AVERAGE] ? BV_XSEC_AVERAGE : 0) | (direct ? BV_XSEC_DIRECT : 0);
    options->faddeeva = values[OPTION_FADDEEVA];
    if (values[OPTION_WING])
        TRY(parse_wing(values[OPTION_WING], options));
    if (values[OPTION_ACCURACY])
        TRY(parse_accuracy(values[OPTION_ACCURACY], &options->accuracy));
    if (values[OPTION_INTENSITY_THRESHOLD])
        TRY(parse_positive("--intensity-threshold", values[OPTION_INTENSITY_THRESHOLD],
                           &options->intensity_threshold));
    if (values[OPTION_THREADS])
        TRY(parse_count("--threads", values[OPTION_THREADS], 1, MAX_THREADS, &options->threads));
    return 0;
}

static int choose_profile(job *work) {
    const char *const *values = work->given->values;
    const char *name = values[OPTION_PROFILE];
    if (!name || strcasecmp(name, "auto") == 0)
        return 0;
    TRY(find_profile(name, &work->profile));
    if (values[OPTION_FADDEEVA] && (!strcasecmp(name, "doppler") || !strcasecmp(name, "lorentz")))
        return misuse("--faddeeva has no effect on the %s profile, which needs no w(z)", name);
    if (values[OPTION_DERIVATIVES] && !work->profile->gradient)
        return misuse("--derivatives needs a gradient, and the %s profile has none", name);
    return 0;
}

static int parse_storage(job *work) {
    const char *const *values = work->given->values;
    size_t level = 0;
    if (values[OPTION_COMPRESSION])
        TRY(parse_count("--compression", values[OPTION_COMPRESSION], 0, 9, &level));
    work->io->init_write_options(&work->storage, sizeof work->storage);
    work->storage.compression = (int64_t)level;
    work->storage.flags = (values[OPTION_FLOAT32] ? BV_WRITE_FLOAT32 : 0) |
                          (values[OPTION_RESUME] ? BV_WRITE_RESUME : 0);
    work->n_datasets = values[OPTION_DERIVATIVES] ? N_DATASETS : 1;
    return parse_memory(values[OPTION_MEMORY], &work->memory);
}

static int read_request(job *work, size_t default_threads) {
    const char *const *values = work->given->values;
    TRY(check_combinations(work->given));
    TRY(check_hdf5_output(values[OPTION_OUTPUT]));
    work->xsec = load_numerics(BV_XSEC_ID);
    work->io = work->xsec ? load_io() : NULL;
    if (!work->io)
        return STATUS_FAILED;
    work->xsec->init_options(&work->options, sizeof work->options);
    work->options.threads = default_threads;
    TRY(parse_sum_options(values, &work->options));
    TRY(choose_profile(work));
    TRY(parse_storage(work));
    TRY(read_grid(work));
    return read_levels(work);
}

int prepare_job(job *work, const arguments *given, size_t default_threads) {
    work->given = given;
    TRY(read_request(work, default_threads));
    TRY(open_line_source(work));
    TRY(select_molecules(work));
    TRY(mix_gases(work));
    if (work->grid.needs_step) {
        TRY(survey_lines(work));
        TRY(choose_step(work));
    }
    TRY(survey_lines(work));
    show_survey_warnings(work);
    warn_of_coarse_grid(work);
    cut_work(work);
    return make_record(work);
}

void free_job(job *work) {
    if (!work->io)
        return;
    free(work->cut.early);
    free_record(&work->record);
    free_tally(&work->survey.warnings);
    close_line_source(work);
    free_molecules(work);
    free_levels(work);
    free_grid(work);
}
