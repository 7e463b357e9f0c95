/* h5xs convert: writes line lists of any format as one HDF5 line file. */
#include "frame/command.h"
#include "frame/line_input.h"
#include "frame/message.h"
#include "frame/modules.h"
#include "frame/paths.h"
#include "frame/watch.h"

#include <inttypes.h>

enum { OUTPUT, MEMORY };

static const option OPTIONS[] = {
    [OUTPUT] = {"--output", "LINES.h5", "the file to write", .letter = 'o', .required = true},
    [MEMORY] = {"--memory", "SIZE",
                "bound on memory, such as 500MB; a longer list is sorted on disk (default 1GB)"},
};

static int write_list(const bv_io_interface *io, bv_line_list *list, const char *output) {
    bv_error error = NEW_ERROR;
    catch_interrupts();
    TRY(checked(io->convert_lines(list, output, watch("writing"), &error), &error));
    const bv_line_summary *summary = io->line_summary(list);
    note("wrote %s: %" PRIu64 " line%s of %zu isotopologue%s, %.10g to %.10g cm-1", output,
         summary->n_lines, plural(summary->n_lines), summary->n_isotopologues,
         plural(summary->n_isotopologues), summary->nu_min, summary->nu_max);
    return 0;
}

static int run_convert(const arguments *given) {
    const char *output = given->values[OUTPUT];
    size_t memory;
    TRY(parse_memory(given->values[MEMORY], &memory));
    TRY(check_hdf5_output(output));
    const bv_io_interface *io = load_io();
    if (!io)
        return STATUS_FAILED;
    bv_line_list *list = NULL;
    int status = open_line_input(io, given, output, memory, 0, &list);
    if (status == 0)
        status = write_list(io, list, output);
    io->close_lines(list);
    return status;
}

const command convert_command = {
    .name = "convert",
    .summary = "store line lists as one HDF5 file, which reads much faster",
    .usage = "LINES... -o LINES.h5",
    .description = "Reads line lists (HITRAN, HITEMP, HAPI, SEOM-IAS, GEISA, ExoMol or CSV, "
                   "compressed or not; - is standard input) and writes them as one HDF5 file, "
                   "sorted by wavenumber. Cross-sections from it are the same, bit for bit, and "
                   "'h5xs compute' reads only the range that it needs.",
    .examples = "  h5xs convert co.par ch4.par.gz -o lines.h5\n"
                "  h5xs convert 05_HITEMP2019.par.bz2 -o co_hot.h5 --memory 500MB\n",
    .options = OPTIONS,
    .n_options = COUNT_OF(OPTIONS),
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run_convert,
};
