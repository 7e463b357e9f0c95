/* The table of compute's options, and which of them go together. */
#include "compute/options.h"

#include "compute/run.h"
#include "frame/message.h"

static const option OPTIONS[N_COMPUTE_OPTIONS] = {
    [OPTION_RANGE] = {"--range", "A:B", "in cm-1, or with nm, um, MHz, GHz or THz after B",
                      .heading = "Grid"},
    [OPTION_STEP] = {"--step", "S",
                     "in cm-1, whatever the range's unit (default: a round number "
                     "that resolves the narrowest line)"},
    [OPTION_RESOLVING_POWER] = {"--resolving-power", "R", "a step of wavenumber/R"},
    [OPTION_GRID] = {"--grid", "FILE",
                     "ascending wavenumbers in cm-1, one a row, in place of a range"},
    [OPTION_AVERAGE] = {"--average", NULL, "means over bins, which keep the area on a coarse grid"},

    [OPTION_PRESSURE] = {"--pressure", "LIST",
                         "each with its unit: atm, bar, mbar, Pa, hPa, kPa or "
                         "Torr (default 1atm)",
                         .heading = "Levels"},
    [OPTION_TEMPERATURE] = {"--temperature", "LIST",
                            "in K (default 296); a table may have one list "
                            "for each pressure: LIST/LIST/..."},
    [OPTION_BROADENER] = {"--broadener", "GAS=X,...",
                          "air, self or formulas, with mole fractions "
                          "that add to 1 (default air=1)"},
    [OPTION_ATMOSPHERE] = {"--atmosphere", "FILE|NAME",
                           "the levels of a file or a built-in model; "
                           "without --broadener, each molecule is broadened by itself at its mole "
                           "fraction, and by air"},
    [OPTION_TABLE] = {"--table", NULL,
                      "take every pressure with every temperature, instead of "
                      "pairing the two lists"},
    [OPTION_FRACTION_AXIS] = {"--fraction-axis", "GAS=LIST",
                              "a table's third axis: mole fractions "
                              "of one more broadener, for which the others give way"},

    [OPTION_MOLECULE] = {"--molecule", "M[:N],...",
                         "only these molecules, or their isotopologues "
                         "of HITRAN's number N",
                         .heading = "Lines"},
    [OPTION_PURE] = {"--pure", NULL, "take each molecule's one isotopologue at abundance 1"},
    [OPTION_INTENSITY_THRESHOLD] = {"--intensity-threshold", "S",
                                    "leave out lines weaker than S "
                                    "cm/molecule at the level's temperature"},
    [OPTION_PARTITION_SUMS] = {"--partition-sums", "M[:N]=FILE",
                               "rows of T and Q that replace an "
                               "isotopologue's own; may be repeated",
                               .repeats = true},

    [OPTION_PROFILE] = {"--profile", "NAME",
                        "doppler, lorentz, voigt, rautian, sdv, sdr, ht, mht, "
                        "or another module's (default auto: all that each line has)",
                        .heading = "Line shape"},
    [OPTION_LINE_MIXING] = {"--line-mixing", NULL,
                            "use the lines' first-order mixing coefficients"},
    [OPTION_WING] = {"--wing", "W|Nhw|none",
                     "cut each line W cm-1 or N half-widths from its "
                     "centre, or nowhere (default 25)"},
    [OPTION_REMOVE_PEDESTAL] = {"--remove-pedestal", NULL,
                                "lower each line to zero at its cuts, as "
                                "the MT_CKD continuum needs"},
    [OPTION_ACCURACY] = {"--accuracy", "E",
                         "bound on the relative error at every point, from 1e-10 "
                         "to 1e-4 (default 1e-6)"},
    [OPTION_FADDEEVA] = {"--faddeeva", "NAME",
                         "for study: this algorithm for w(z) alone, with its "
                         "own error; see 'h5xs plugins'"},
    [OPTION_METHOD] = {"--method", "fast|direct",
                       "direct evaluates every line at every point "
                       "(default fast)"},

    [OPTION_OUTPUT] = {"--output", "OUT.h5", "the file to write", .heading = "Output",
                       .letter = 'o', .required = true},
    [OPTION_DERIVATIVES] = {"--derivatives", NULL,
                            "add derivatives by temperature, pressure and "
                            "self fraction"},
    [OPTION_FLOAT32] = {"--float32", NULL, "store single precision"},
    [OPTION_COMPRESSION] = {"--compression", "LEVEL", "deflate, from 0 to 9 (default 0: none)"},

    [OPTION_THREADS] = {"--threads", "N",
                        "for each process; values do not depend on it (default: "
                        "all cores)",
                        .heading = "Running"},
    [OPTION_MEMORY] = {"--memory", "SIZE", "bound for each process, such as 500MB (default 1GB)"},
    [OPTION_RESUME] = {"--resume", NULL, "finish a run that was stopped, if there is one"},
};

const command compute_command = {
    .name = "compute",
    .summary = "compute cross-sections from line lists",
    .usage = "LINES... -o OUT.h5 --range A:B [OPTIONS]",
    .description =
        "Computes the absorption cross-section, in cm2/molecule, of each molecule of the line "
        "lists "
        "at each level of pressure and temperature, and writes an HDF5 file that netCDF tools "
        "open. "
        "Lists may be HITRAN, HITEMP, HAPI, SEOM-IAS, GEISA, ExoMol, CSV or the output of 'h5xs "
        "convert', compressed or not; - is standard input. Under mpirun, the ranks share the "
        "work.\n"
        "A LIST has items split by commas. An item is a value, FIRST:LAST:COUNT for even steps, or "
        "FIRST:LAST:COUNT:log for even ratios.",
    .examples =
        "  h5xs compute co.par -o co.h5 --range 4250:4330\n"
        "  h5xs compute co.par ch4.par -o swir.h5 --range 2.3:2.4um --step 0.001 \\\n"
        "      --atmosphere midlatitude_summer\n"
        "  h5xs compute o2.csv -o cell.h5 --range 7840:7920 --profile sdr \\\n"
        "      --pressure 300hPa,1atm --temperature 230 --broadener n2=0.79,o2=0.21\n"
        "  h5xs compute lines.h5 -o table.h5 --range 1:5um --resolving-power 1e6 --table \\\n"
        "      --pressure 1e-5bar:100bar:15:log --temperature 300:3000:10 --resume\n",
    .options = OPTIONS,
    .n_options = N_COMPUTE_OPTIONS,
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run_compute,
};

int check_combinations(const arguments *given) {
    static const int exclusive[][2] = {
        {OPTION_GRID, OPTION_RANGE},           {OPTION_GRID, OPTION_STEP},
        {OPTION_GRID, OPTION_RESOLVING_POWER}, {OPTION_STEP, OPTION_RESOLVING_POWER},
        {OPTION_ATMOSPHERE, OPTION_PRESSURE},  {OPTION_ATMOSPHERE, OPTION_TEMPERATURE},
        {OPTION_ATMOSPHERE, OPTION_TABLE},     {OPTION_FADDEEVA, OPTION_DERIVATIVES},
    };
    const char *const *values = given->values;
    for (size_t i = 0; i < COUNT_OF(exclusive); i++)
        if (values[exclusive[i][0]] && values[exclusive[i][1]])
            return misuse("%s and %s exclude each other; give one of them",
                          OPTIONS[exclusive[i][0]].name, OPTIONS[exclusive[i][1]].name);
    if (!values[OPTION_RANGE] && !values[OPTION_GRID])
        return misuse("compute needs --range A:B or --grid FILE");
    if (values[OPTION_FRACTION_AXIS] && !values[OPTION_TABLE])
        return misuse("--fraction-axis needs --table");
    return 0;
}
