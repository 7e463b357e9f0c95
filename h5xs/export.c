/* h5xs export: writes a table in the layout of a host program. */
#include "frame/command.h"
#include "frame/message.h"
#include "frame/parse.h"
#include "frame/paths.h"
#include "frame/watch.h"
#include "view/source.h"

#include <limits.h>
#include <string.h>
#include <sys/stat.h>

enum { FORMAT, OUTPUT, MOLECULE, FLOAT32, CORRELATED_K, RESOLVING_POWER, NODES };
enum { MAX_NODES = 256 };

static const option OPTIONS[] = {
    [FORMAT] = {"--format", "NAME", "taurex (for Exo_k too), petitradtrans or absco",
                .required = true},
    [OUTPUT] = {"--output", "OUT",
                "a file, or an existing folder, in which the table gets the place and name that "
                "the host looks for",
                .letter = 'o', .required = true},
    [MOLECULE] = {"--molecule", "NAME",
                  "the molecule to write; by default a folder gets one file for each"},
    [FLOAT32] = {"--float32", NULL, "store single precision, in half the space"},
    [CORRELATED_K] = {"--correlated-k", NULL,
                      "write a k-table, of the whole bins that lie within the table's range",
                      .heading = "Correlated-k tables"},
    [RESOLVING_POWER] = {"--resolving-power", "R",
                         "a bin's wavenumber over its width (default 1000)"},
    [NODES] = {"--nodes", "N",
               "Gauss-Legendre nodes in each bin (default 20; petitradtrans has its own 16)"},
};

static const char *const FORMATS[] = {"taurex", "petitradtrans", "absco", NULL};

static int read_options(const char *const *values, bv_export_options *options) {
    for (size_t i = RESOLVING_POWER; i <= NODES; i++)
        if (values[i] && !values[CORRELATED_K])
            return misuse("%s is for k-tables; add --correlated-k", OPTIONS[i].name);
    options->flags = (values[FLOAT32] ? BV_EXPORT_FLOAT32 : 0) |
                     (values[CORRELATED_K] ? BV_EXPORT_CORRELATED_K : 0);
    options->molecule = values[MOLECULE];
    if (values[RESOLVING_POWER])
        TRY(parse_positive("--resolving-power", values[RESOLVING_POWER],
                           &options->resolving_power));
    if (values[NODES])
        TRY(parse_count("--nodes", values[NODES], 2, MAX_NODES, &options->n_nodes));
    return 0;
}

static int export_molecule(const source *from, const char *const *values,
                           const bv_export_options *options) {
    char written[PATH_MAX];
    bv_error error = NEW_ERROR;
    TRY(checked(from->io->export_table(from->reader, values[FORMAT], values[OUTPUT], options,
                                       watch("exporting"), written, sizeof written, &error),
                &error));
    double low, high;
    TRY(read_extent(from, &low, &high));
    if (values[CORRELATED_K])
        note("wrote %s: a k-table of the whole bins of resolving power %g within %.10g to %.10g "
             "cm-1",
             written, options->resolving_power, low, high);
    else
        note("wrote %s: cross-sections from %.10g to %.10g cm-1", written, low, high);
    return 0;
}

static int export_all(const source *from, const char *const *values, bool to_folder) {
    bv_export_options options;
    from->io->init_export_options(&options, sizeof options);
    TRY(read_options(values, &options));
    catch_interrupts();
    if (options.molecule)
        return export_molecule(from, values, &options);
    if (from->layout->n_molecules > 1 && !to_folder)
        return misuse("%s has %zu molecules, and a file holds one; choose it with --molecule, or "
                      "give a folder as the output",
                      from->path, from->layout->n_molecules);
    for (size_t m = 0; m < from->layout->n_molecules; m++) {
        options.molecule = from->layout->molecules[m];
        TRY(export_molecule(from, values, &options));
    }
    return 0;
}

static int run_export(const arguments *given) {
    const char *output = given->values[OUTPUT];
    size_t format;
    TRY(parse_choice("--format", given->values[FORMAT], FORMATS, &format));
    struct stat existing;
    bool to_folder = stat(output, &existing) == 0 && S_ISDIR(existing.st_mode);
    if (!to_folder && output[strlen(output) - 1] == '/')
        return fail("there is no folder %s; make it first", output);
    if (!to_folder)
        TRY(check_hdf5_output(output));
    source from;
    int status = open_cross_sections(given->operands[0], &from);
    if (status == 0)
        status = export_all(&from, given->values, to_folder);
    close_source(&from);
    return status;
}

const command export_command = {
    .name = "export",
    .summary = "write a table for TauREx, Exo_k, petitRADTRANS or ABSCO",
    .usage = "IN.h5 --format NAME -o OUT",
    .description =
        "Writes a table from 'h5xs compute --table' in the layout, units and order that a host "
        "program reads. Cross-sections keep their values and wavenumbers. What a format cannot "
        "hold is refused: only ABSCO has temperatures that vary with pressure and an axis of "
        "water's fraction, and it has no k-tables.",
    .examples = "  h5xs export co.h5 --format taurex -o xsec/\n"
                "  h5xs export co.h5 --format petitradtrans --correlated-k -o input_data/\n"
                "  h5xs export o2.h5 --format absco --float32 -o o2_absco.h5\n",
    .options = OPTIONS,
    .n_options = COUNT_OF(OPTIONS),
    .min_operands = 1,
    .max_operands = 1,
    .run = run_export,
};
