/* The whole contract between beyondvoigt's modules and the programs that host them.
 * SPDX-License-Identifier: MIT
 *
 * Units. Wavenumbers and widths are in cm-1, widths as half width at half maximum. Profiles have
 * unit area and are in cm. Cross-sections are in cm2/molecule. Temperatures are in K. Pressures are
 * in atm, except in fields whose name ends in _pa.
 *
 * Growth. Every struct starts with its size in bytes and only ever grows at its end. Fields that a
 * shorter (older) struct lacks take their defaults. A longer (newer) struct is accepted while the
 * bytes that the module does not know are zero, and is otherwise BV_ERROR_UNSUPPORTED. A module
 * never writes past the size that a struct states. Before you use a member of a module's table that
 * is newer than the module may be, test BV_HAS.
 *
 * Ownership. The caller owns all that it passes, and needs to keep it only until the call returns,
 * unless the call says otherwise. What a module allocates, that module frees. Descriptors, tables
 * and their strings live as long as their module is loaded.
 *
 * Conduct. Every call is reentrant, and may be made from any thread. A module never prints or
 * exits, and leaves the locale, the floating-point mode and signal handlers as they are. It
 * computes, and calls back, in the default floating-point mode, whatever the host's is. It starts
 * threads only when asked for more than one, and joins them before it returns.
 *
 * Names of profiles, algorithms, columns, molecules and broadeners are compared without regard to
 * ASCII letter case. */
#ifndef BEYONDVOIGT_H
#define BEYONDVOIGT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define BV_ABI_MAJOR 1
#define BV_VERSION "1.0.0"

#if defined(__GNUC__)
#define BV_EXPORT __attribute__((visibility("default")))
#else
#define BV_EXPORT
#endif

/* Whether *pointer, a struct of the given type, is long enough to have the member. */
#define BV_HAS(type, pointer, member) \
    ((pointer)->size >= offsetof(type, member) + sizeof(((type *)0)->member))

/* ---- Errors, warnings and progress ----------------------------------------------------------- */

typedef int32_t bv_status;
enum {
    BV_OK = 0,
    BV_ERROR_ARGUMENT = 1,    /* an argument or option is impossible */
    BV_ERROR_DATA = 2,        /* a file or a line table holds something wrong */
    BV_ERROR_MEMORY = 3,      /* an allocation failed */
    BV_ERROR_IO = 4,          /* the system refused a read or a write */
    BV_ERROR_UNSUPPORTED = 5, /* a sound request that this module cannot serve */
    BV_ERROR_CANCELLED = 6    /* the progress callback asked to stop */
};

#define BV_MESSAGE_SIZE 1024

/* Receives the cause of a failure. Set size first. Every call accepts NULL in its place, and leaves
 * it untouched on success. After a failure the contents of output arrays are unspecified, and
 * returned handles are NULL. */
typedef struct bv_error {
    size_t size;
    char message[BV_MESSAGE_SIZE]; /* one sentence, NUL-terminated, without a line end */
} bv_error;

enum {
    BV_WARNING_INPUT = 1,            /* a reader had to assume or set aside something */
    BV_WARNING_UNUSED_COLUMN = 2,    /* a column looks like a line-shape parameter, but is unused */
    BV_WARNING_UNUSUAL_VALUE = 3,    /* values far outside what nature gives */
    BV_WARNING_ABSENT_PARAMETER = 4, /* no line has a parameter that the profile is named for */
    BV_WARNING_UNUSED_MIXING = 5,    /* lines have mixing coefficients, and mixing is off */
    BV_WARNING_AIR_SUBSTITUTED = 6,  /* lines lack a broadener, and took their air values */
    BV_WARNING_UNKNOWN_ENERGY = 7,   /* lines with elower < 0 were scaled away from 296 K */
    BV_WARNING_NEGATIVE_TOTAL = 8    /* a cross-section is negative; count is in grid points */
};

/* Lets a host watch a call. NULL, or a NULL callback, means that nobody listens. Callbacks run on
 * the calling thread only, and must not call back into the same handle. */
typedef struct bv_monitor {
    size_t size;
    void *user;
    /* fraction rises from 0 to 1, or is negative where the total is unknown. Return 0 to go on;
     * anything else ends the call with BV_ERROR_CANCELLED. */
    int32_t (*progress)(void *user, double fraction);
    /* code is a BV_WARNING_*, and later releases may add more. subject tells apart warnings of one
     * code (a column, a broadener; "" if there is none). count is the number of lines concerned, or
     * 0; message is one sentence that does not repeat it. The strings live until it returns. */
    void (*warning)(void *user, int32_t code, const char *subject, uint64_t count,
                    const char *message);
} bv_monitor;

/* ---- Modules --------------------------------------------------------------------------------- */

typedef struct bv_plugin {
    size_t size;
    const char *name;
    const char *version;
    /* The table for one of the BV_*_ID strings, or NULL if the module does not offer it. */
    const void *(*get_interface)(const char *id);
} bv_plugin;

/* The one symbol that a module exports. Pass BV_ABI_MAJOR. NULL: the module has another ABI. */
BV_EXPORT const bv_plugin *bv_plugin_entry(uint32_t abi_major);
typedef const bv_plugin *(*bv_plugin_entry_function)(uint32_t abi_major);

/* ---- bv.faddeeva/1: named algorithms for w(z) ------------------------------------------------ */

#define BV_FADDEEVA_ID "bv.faddeeva/1"

typedef struct bv_faddeeva_algorithm {
    size_t size;
    const char *name;
    const char *description;
    const char *doi; /* "" if there is none */
    /* The measured worst relative error of Re w for 0 <= x <= 25 and 1e-8 <= y <= 100. */
    double worst_error;
    const void *context;
    /* re[i] + i im[i] = w(x[i] + i y[i]) for i < n. Needs finite x and finite y >= 0. im may be
     * NULL. Pass the descriptor's context. */
    bv_status (*evaluate)(const void *context, const double *x, const double *y, size_t n,
                          double *re, double *im, bv_error *error);
} bv_faddeeva_algorithm;

typedef struct bv_faddeeva_interface {
    size_t size;
    size_t n_algorithms;
    const bv_faddeeva_algorithm *const *algorithms;
} bv_faddeeva_interface;

/* ---- bv.profiles/1: single lines ------------------------------------------------------------- */

#define BV_PROFILES_ID "bv.profiles/1"

/* A shape is an array of doubles with these indices, at the actual pressure and temperature.
 * Missing trailing ones are 0. One that the profile does not take must be 0. */
enum {
    BV_SHAPE_CENTRE = 0,        /* unshifted position nu0 */
    BV_SHAPE_DOPPLER_WIDTH = 1, /* >= 0 */
    BV_SHAPE_GAMMA0 = 2,        /* collisional width, >= 0 */
    BV_SHAPE_DELTA0 = 3,        /* collisional shift */
    BV_SHAPE_GAMMA2 = 4,        /* speed dependence of the width, 0 to 2/3 gamma0 */
    BV_SHAPE_DELTA2 = 5,        /* speed dependence of the shift */
    BV_SHAPE_NU_VC = 6,         /* rate of velocity-changing collisions, >= 0 */
    BV_SHAPE_NU_VC_IM = 7,      /* its imaginary part */
    BV_SHAPE_ETA = 8,           /* correlation, without unit, 0 to 1 */
    BV_SHAPE_ETA_IM = 9,        /* its imaginary part */
    BV_SHAPE_MIXING = 10        /* first-order mixing coefficient Y, without unit */
};

/* In bv_profile.columns: the parameter is the state's temperature, or its pressure. */
#define BV_COLUMN_TEMPERATURE "@temperature"
#define BV_COLUMN_PRESSURE "@pressure"

enum {
    /* The profile is analytic wherever a Voigt profile of the same centre, shift and widths is, so
     * that the multi-level sum may interpolate it. Without this flag it is summed directly. */
    BV_PROFILE_SMOOTH_WINGS = 1
};

typedef struct bv_profile_options {
    size_t size;
    /* Bound on the relative error at every point: 1e-10 to 1e-4. Default 1e-6. */
    double accuracy;
    /* For study: use this algorithm of bv.faddeeva/1 alone, with its own error in place of
     * accuracy. Default NULL. */
    const char *faddeeva;
    /* For study: take the square roots as "naive", "bwb", "casdv" or "safe". Default NULL. */
    const char *square_root;
} bv_profile_options;

/* One line-shape model. Pass its context to each evaluator. NULL options mean the defaults. Points
 * may come in any order and must be finite; a value depends on no other point of the call. Outputs
 * must not overlap inputs. */
typedef struct bv_profile {
    size_t size;
    const char *name;
    const char *description;
    const char *doi; /* "" if there is none */
    uint64_t flags;  /* BV_PROFILE_* */

    /* parameters[i], for i < n_parameters, names element i of a shape, or is NULL if the profile
     * does not take it. Elements below first_own have the meaning of BV_SHAPE_*, and the rest are
     * the profile's own. columns[i] names the line-table column behind element i, with X for the
     * broadener; an own parameter is copied from its column unscaled. */
    size_t n_parameters;
    size_t first_own;
    const char *const *parameters;
    const char *const *columns;

    const void *context;

    /* Absorption and dispersion, in cm, at n wavenumbers. dispersion may be NULL. */
    bv_status (*evaluate)(const void *context, const double *shape, size_t n_shape,
                          const bv_profile_options *options, const double *wavenumbers, size_t n,
                          double *absorption, double *dispersion, bv_error *error);

    /* The function F, which is w(x + iy) for Voigt, at n values of x. x, y, q and zeta are the
     * detuning, gamma0, gamma2 and nu_vc times sqrt(ln 2)/doppler_width. im may be NULL.
     * The member is NULL where a profile has no such form. */
    bv_status (*evaluate_reduced)(const void *context, double y, double q, double zeta,
                                  const bv_profile_options *options, const double *x, size_t n,
                                  double *re, double *im, bv_error *error);

    /* Absorption, and its derivative with respect to shape[i] in gradient[i][0..n-1] for each
     * i < n_shape where gradient[i] is not NULL. gradient[i] must be NULL where parameters[i] is.
     * The member is NULL where a profile has no gradient. */
    bv_status (*gradient)(const void *context, const double *shape, size_t n_shape,
                          const bv_profile_options *options, const double *wavenumbers, size_t n,
                          double *absorption, double *const *gradient, bv_error *error);
} bv_profile;

typedef struct bv_profiles_interface {
    size_t size;
    size_t n_profiles;
    const bv_profile *const *profiles;
    /* Fills size bytes with the defaults. May be NULL in a module that only adds profiles. */
    void (*init_options)(bv_profile_options *options, size_t size);
} bv_profiles_interface;

/* ---- Line tables ----------------------------------------------------------------------------- */

/* One isotopologue. */
typedef struct bv_species {
    size_t size;
    const char *formula;      /* the molecule: "CO2" */
    const char *isotopologue; /* "(12C)(16O)2" */
    int32_t molec_id;         /* HITRAN's numbers, or 0 where it has none */
    int32_t local_iso_id;
    double mass;      /* Da */
    double abundance; /* the factor that its lines' sw already includes; NaN if unknown */
    size_t n_temperatures;
    const double *temperatures; /* ascending */
    const double *partition_sums;
} bv_species;

enum {
    BV_TYPE_DOUBLE = 0, /* n_lines doubles; NaN is an absent value */
    BV_TYPE_TEXT = 1    /* n_lines fields of widths[column] bytes, padded with NUL */
};

/* Named columns under HITRAN's parameter names, with lines in any order. Three names are ours:
 * "species" indexes the species table from 0, and where it is absent molec_id and local_iso_id name
 * a built-in isotopologue; "source_file" indexes sources from 0, and with "source_record" lets a
 * message name the place that a line came from. */
typedef struct bv_lines {
    size_t size;
    size_t n_lines;
    size_t n_columns;
    const char *const *names;
    const void *const *columns;
    const int32_t *types; /* BV_TYPE_* for each column; NULL if all are doubles */
    const size_t *widths; /* read for text columns only; may be NULL without them */
    size_t n_species;
    const bv_species *const *species;
    size_t n_sources;
    const char *const *sources;
} bv_lines;

/* ---- bv.xsec/1: sums of lines ---------------------------------------------------------------- */

#define BV_XSEC_ID "bv.xsec/1"

enum {
    BV_GRID_UNIFORM = 0,     /* start + i * step, rounded after each operation */
    BV_GRID_LOGARITHMIC = 1, /* start * exp(i * step): step is 1 / resolving power */
    BV_GRID_POINTS = 2       /* points[i] */
};

/* Wavenumbers that are finite, not negative and strictly ascending. */
typedef struct bv_grid {
    size_t size;
    int64_t kind; /* BV_GRID_* */
    size_t count;
    double start;
    double step;
    const double *points;
} bv_grid;

enum {
    BV_XSEC_LINE_MIXING = 1,     /* use the table's first-order mixing coefficients */
    BV_XSEC_REMOVE_PEDESTAL = 2, /* subtract the straight line through each line's two cuts */
    BV_XSEC_AVERAGE = 4,         /* means over bins whose edges lie midway between grid points */
    BV_XSEC_DIRECT = 8           /* evaluate every line at every point: slow, for comparison */
};

typedef struct bv_xsec_options {
    size_t size;
    /* Bound on the relative error at every point: 1e-10 to 1e-4. Default 1e-6. */
    double accuracy;
    /* A line reaches the points whose distance from its unshifted centre is at most the greater of
     * wing and wing_half_widths * max(gamma0, doppler_width). Defaults 25 and 0. An infinite wing
     * cuts nothing. */
    double wing;
    double wing_half_widths;
    uint64_t flags; /* BV_XSEC_*. Default 0. */
    size_t threads; /* for each call. Default 1; 0 means every core. Values do not depend on it. */
    const char *faddeeva; /* as in bv_profile_options */

    /* The rest concerns line tables, so accumulate needs it left at its defaults. */

    /* Leave out lines weaker than this at the state's temperature, in cm/molecule. Default 0. */
    double intensity_threshold;
    /* With n_selected > 0, use only the lines that match an entry: a formula, and a local_iso_id or
     * 0 for all. An entry's abundance replaces the one that sw includes: 1 is the pure
     * isotopologue, and NaN keeps it. The last two arrays may be NULL. */
    size_t n_selected;
    const char *const *selected_formulas;
    const int32_t *selected_isotopologues;
    const double *selected_abundances;
    /* Partition sums that replace those of the isotopologue with the same formula and
     * local_iso_id. Only those two members and the table of Q are read. */
    size_t n_partition_sums;
    const bv_species *const *partition_sums;
    /* With part_low < part_high, the table is one of several overlapping parts of a longer list.
     * Reports and warnings then count only lines with part_low <= nu < part_high, and what this
     * part lacks (lines, a selected molecule, any value in a column) is no fault. */
    double part_low;
    double part_high;
} bv_xsec_options;

/* The gas around the absorbers. */
typedef struct bv_state {
    size_t size;
    double pressure;    /* >= 0. Default 1. */
    double temperature; /* within each partition-sum table. Default 296. */
    /* "air", "self" or formulas. Default none, which means air alone. */
    size_t n_broadeners;
    const char *const *broadeners;
    /* n_mixtures rows of n_broadeners mole fractions, each row adding to 1. One row serves all
     * molecules; otherwise there is one for each molecule of the plan. Default 1. */
    size_t n_mixtures;
    const double *fractions;
} bv_state;

/* Where a block of the grid goes. Each array holds n_molecules rows of count values, and is
 * overwritten. Values do not depend on how the grid is cut into blocks. */
typedef struct bv_output {
    size_t size;
    size_t first;          /* the block's first grid point. Default 0. */
    size_t count;          /* Default SIZE_MAX: up to the end of the grid. */
    size_t first_molecule; /* Default 0. */
    size_t n_molecules;    /* Default SIZE_MAX: all from first_molecule on. */
    double *cross_section;
    /* Derivatives, each optional, with every line's cuts held in place: per K, per atm, and per
     * unit of the self fraction, for which the other broadeners (or air, if there are none) give
     * way in proportion. */
    double *d_temperature;
    double *d_pressure;
    double *d_self_fraction;
} bv_output;

/* What a plan's lines are like in one state. It covers the lines that reach the grid. */
typedef struct bv_report {
    size_t size;
    uint64_t n_lines;           /* that run */
    uint64_t n_below_threshold; /* that intensity_threshold leaves out */
    /* n_lines, by the cheapest profile that each line's parameters allow. */
    uint64_t n_doppler, n_lorentz, n_voigt, n_rautian, n_sdv, n_sdr, n_ht, n_mht;
    uint64_t n_other; /* by another module's profile */
    /* Of lines centred within the grid; infinite if there is none. */
    double narrowest_half_width;
    double widest_reach; /* the greatest distance from a centre to its cut */
} bv_report;

typedef struct bv_plan bv_plan;

typedef struct bv_xsec_interface {
    size_t size;

    /* Each fills size bytes with the defaults. */
    void (*init_options)(bv_xsec_options *options, size_t size);
    void (*init_state)(bv_state *state, size_t size);
    void (*init_output)(bv_output *output, size_t size);

    /* Checks the lines and copies what it needs of them, the grid and the options. A NULL profile
     * ("auto") is Hartmann-Tran, with whichever of its parameters each line has. The profile's
     * module must stay loaded while the plan lives. A plan never changes, so threads may share it.
     */
    bv_status (*plan)(const bv_lines *lines, const bv_grid *grid, const bv_profile *profile,
                      const bv_xsec_options *options, const bv_monitor *monitor, bv_plan **plan,
                      bv_error *error);
    void (*free_plan)(bv_plan *plan); /* accepts NULL */

    /* The plan's molecules are the table's selected ones, whether or not their lines reach the
     * grid: HITRAN's in its order, then others by formula. The string belongs to the plan, and is
     * NULL past the last. */
    size_t (*n_molecules)(const bv_plan *plan);
    const char *(*molecule)(const bv_plan *plan, size_t index);

    /* Checks a state as execute would, gives its warnings and fills the report, without summing.
     * Set report->size first. A NULL state means the defaults, here and in execute. */
    bv_status (*report)(const bv_plan *plan, const bv_state *state, const bv_monitor *monitor,
                        bv_report *report, bv_error *error);
    bv_status (*execute)(const bv_plan *plan, const bv_state *state, const bv_output *output,
                         const bv_monitor *monitor, bv_error *error);

    /* For hosts that scale lines themselves: adds the sum of strengths[i] times the profile of
     * shapes[i * n_shape ...], for i < n_lines, to out[0 .. grid->count - 1]. A shape's mixing
     * coefficient is always used. A NULL profile takes every BV_SHAPE_* parameter. */
    bv_status (*accumulate)(const double *strengths, const double *shapes, size_t n_shape,
                            size_t n_lines, const bv_grid *grid, const bv_profile *profile,
                            const bv_xsec_options *options, const bv_monitor *monitor, double *out,
                            bv_error *error);

    /* The wavenumbers of points first to first + count - 1, exactly as the sums use them. */
    bv_status (*grid_points)(const bv_grid *grid, size_t first, size_t count, double *wavenumbers,
                             bv_error *error);

    /* Describes a built-in isotopologue. Set species->size first. The strings live as long as the
     * module. The table of Q is left empty: use partition_sum. */
    bv_status (*species)(int32_t molec_id, int32_t local_iso_id, bv_species *species,
                         bv_error *error);
    /* Q(temperature) of a built-in isotopologue, from TIPS-2025. */
    bv_status (*partition_sum)(int32_t molec_id, int32_t local_iso_id, double temperature,
                               double *value, bv_error *error);

    /* Names the kernels in use: "baseline", "avx2", "avx512" or "neon". They are chosen at load;
     * if BEYONDVOIGT_ISA names a set that this machine lacks, this and every computation fail. */
    bv_status (*instruction_set)(const char **name, bv_error *error);
} bv_xsec_interface;

/* ---- bv.io/1: files -------------------------------------------------------------------------- */

#define BV_IO_ID "bv.io/1"

enum {
    BV_READ_NUMBERS_ONLY = 1 /* leave out text columns, such as quantum labels */
};

typedef struct bv_read_options {
    size_t size;
    uint64_t flags; /* BV_READ_*. Default 0. */
    /* Text that needs more bytes than this is sorted through unnamed scratch files. Tables that
     * read_lines returns come on top. Default 256 MiB. */
    size_t memory_limit;
    const char *scratch_directory; /* Default NULL: TMPDIR, or else /tmp. */
} bv_read_options;

/* What an open line list holds. */
typedef struct bv_line_summary {
    size_t size;
    uint64_t n_lines;
    double nu_min;
    double nu_max;
    const bv_lines *schema; /* the columns, species and sources, with no lines */
    /* Each isotopologue that has lines. */
    size_t n_isotopologues;
    const char *const *formulas;
    const int32_t *molec_ids; /* 0 where HITRAN has none */
    const int32_t *local_iso_ids;
    const double *masses; /* Da */
    const uint64_t *line_counts;
    /* Each file that was read, companions such as a HAPI header included. */
    size_t n_inputs;
    const char *const *input_names;
    const char *const *input_formats;
    const char *const *input_checksums; /* "algorithm:hex" of the file's bytes */
    const char *abundance_note;         /* a sentence on how sw includes abundance */
} bv_line_summary;

typedef struct bv_atmosphere {
    size_t size;
    size_t n_levels;
    const double *altitudes_km; /* NULL if the file has none */
    const double *pressures_pa;
    const double *temperatures;
    size_t n_gases;
    const char *const *gases;     /* formulas */
    const double *mole_fractions; /* [gas][level] */
    const char *checksum;         /* as in bv_line_summary; "" for a built-in model */
} bv_atmosphere;

/* A text file of numbers, such as a grid or a partition function. */
typedef struct bv_numbers {
    size_t size;
    size_t n_rows;
    size_t n_columns;
    const double *values;     /* [row][column] */
    const uint64_t *records;  /* the line of the file that each row is on, from 1 */
    const char *const *names; /* from a header row; NULL if there is none */
    const char *checksum;     /* as in bv_line_summary */
} bv_numbers;

/* The datasets of a cross-section file that are read and written in blocks. */
enum {
    BV_DATASET_WAVENUMBER = 1,
    BV_DATASET_CROSS_SECTION = 2,
    BV_DATASET_D_TEMPERATURE = 4,
    BV_DATASET_D_PRESSURE = 8, /* per Pa, as the file's pressures are */
    BV_DATASET_D_SELF_FRACTION = 16
};

/* All of a cross-section file except its long datasets. */
typedef struct bv_layout {
    size_t size;
    uint64_t datasets; /* the BV_DATASET_* that it has; the first two always */
    size_t n_wavenumbers;
    size_t n_molecules;
    const char *const *molecules; /* formulas */
    /* For each molecule, its one isotopologue if it is pure, or else "". May be NULL in writing. */
    const char *const *isotopologues;
    /* For each molecule, the mass of its first isotopologue in Da. May be NULL in writing. */
    const double *masses;
    size_t n_levels;
    const double *pressures_pa;
    const double *temperatures;
    size_t n_broadeners;
    const char *const *broadeners;
    const double *mole_fractions; /* [molecule][level][broadener] */
    /* In a table, levels run over this many pressures (slowest), temperatures and mixtures.
     * Otherwise all three are 0. */
    size_t table_pressures;
    size_t table_temperatures;
    size_t table_mixtures;
    /* What made the file. An attribute is its text or, where that is NULL, its number.
     * attribute_numbers may be NULL if all are text. */
    size_t n_attributes;
    const char *const *attribute_names;
    const char *const *attribute_texts;
    const double *attribute_numbers;
} bv_layout;

enum {
    BV_WRITE_FLOAT32 = 1, /* store cross-sections and derivatives in single precision */
    BV_WRITE_RESUME = 2   /* continue the unfinished file at this path, if there is one */
};

typedef struct bv_write_options {
    size_t size;
    uint64_t flags;      /* BV_WRITE_*. Default 0. */
    int64_t compression; /* deflate level, 0 to 9. Default 0. */
    /* For a run that can be resumed: the number of steps that the host cuts its work into, and
     * "name=value" lines that state all that the values depend on. Resuming is refused, with the
     * first line that differs, unless both are as before. Defaults 0 and NULL. */
    uint64_t n_steps;
    const char *settings;
} bv_write_options;

enum {
    BV_EXPORT_FLOAT32 = 1,     /* store single precision */
    BV_EXPORT_CORRELATED_K = 2 /* write a k-table instead of cross-sections */
};

typedef struct bv_export_options {
    size_t size;
    uint64_t flags;       /* BV_EXPORT_*. Default 0. */
    const char *molecule; /* Default NULL, which needs a file with one molecule. */
    /* For a k-table: the bins' resolving power (default 1000), and the number of g nodes (default
     * 0: the format's own). */
    double resolving_power;
    size_t n_nodes;
} bv_export_options;

enum { BV_FILE_OTHER = 0, BV_FILE_LINES = 1, BV_FILE_CROSS_SECTIONS = 2 };

/* One thread at a time may use each of these handles. */
typedef struct bv_line_list bv_line_list;
typedef struct bv_writer bv_writer;
typedef struct bv_reader bv_reader;

/* Text is recognised by its content and may be compressed; the path "-" is standard input. A file
 * is written beside its target and renamed when it is whole. Every close and free accepts NULL. */
typedef struct bv_io_interface {
    size_t size;

    /* Each fills size bytes with the defaults. */
    void (*init_read_options)(bv_read_options *options, size_t size);
    void (*init_write_options)(bv_write_options *options, size_t size);
    void (*init_export_options)(bv_export_options *options, size_t size);

    /* Gives the BV_FILE_* of one of our HDF5 files, and BV_FILE_OTHER for what is not HDF5. */
    bv_status (*identify)(const char *path, int32_t *kind, bv_error *error);

    /* Opens files of any supported formats as one list. Text is read and checked in full here. */
    bv_status (*open_lines)(const char *const *paths, size_t n_paths,
                            const bv_read_options *options, const bv_monitor *monitor,
                            bv_line_list **list, bv_error *error);
    const bv_line_summary *(*line_summary)(const bv_line_list *list); /* belongs to the list */
    /* Count, or read in order of nu, the lines with low <= nu < high. The limits may be infinite.
     * The table outlives the list, until free_lines. */
    bv_status (*count_lines)(bv_line_list *list, double low, double high, uint64_t *count,
                             bv_error *error);
    bv_status (*read_lines)(bv_line_list *list, double low, double high, bv_lines **lines,
                            bv_error *error);
    void (*free_lines)(bv_lines *lines);
    /* Writes the whole list as an HDF5 line file, within the list's memory limit. */
    bv_status (*convert_lines)(bv_line_list *list, const char *path, const bv_monitor *monitor,
                               bv_error *error);
    void (*close_lines)(bv_line_list *list);
    /* Writes a host's table as an HDF5 line file. */
    bv_status (*write_lines)(const bv_lines *lines, const char *path, const bv_monitor *monitor,
                             bv_error *error);

    /* Reads a file, or gives the built-in model of that name. */
    bv_status (*read_atmosphere)(const char *path_or_name, const bv_monitor *monitor,
                                 bv_atmosphere **atmosphere, bv_error *error);
    void (*free_atmosphere)(bv_atmosphere *atmosphere);
    bv_status (*read_numbers)(const char *path, bv_numbers **numbers, bv_error *error);
    void (*free_numbers)(bv_numbers *numbers);

    /* Begins a cross-section file. It fails if another writer has the same path, or if the disk
     * cannot hold the file. */
    bv_status (*open_writer)(const char *path, const bv_layout *layout,
                             const bv_write_options *options, bv_writer **writer, bv_error *error);
    /* Writes points first to first + count - 1 of one BV_DATASET_*, in any order of blocks.
     * molecule and level are 0 for the wavenumbers. */
    bv_status (*write_block)(bv_writer *writer, uint64_t dataset, size_t molecule, size_t level,
                             size_t first, size_t count, const double *values, bv_error *error);
    /* Records that all of a step's blocks are written, so that a resumed run may skip it. */
    bv_status (*finish_step)(bv_writer *writer, uint64_t step, bv_error *error);
    int32_t (*step_is_finished)(const bv_writer *writer, uint64_t step);
    /* Puts the file in its place. It fails if any value or step is missing. */
    bv_status (*finish_writer)(bv_writer *writer, const bv_monitor *monitor, bv_error *error);
    /* Frees the writer. An unfinished file stays if it has finished steps, and else is removed. */
    void (*close_writer)(bv_writer *writer);

    bv_status (*open_reader)(const char *path, bv_reader **reader, bv_error *error);
    const bv_layout *(*layout)(const bv_reader *reader); /* belongs to the reader */
    bv_status (*read_block)(bv_reader *reader, uint64_t dataset, size_t molecule, size_t level,
                            size_t first, size_t count, double *values, bv_error *error);
    void (*close_reader)(bv_reader *reader);

    /* Writes a table in a host's layout: format is "taurex", "petitradtrans" or "absco". If path is
     * a directory, the file gets the place and name there that the host looks for. Unless it is
     * NULL, written receives the file's path, in at most written_size bytes. */
    bv_status (*export_table)(bv_reader *reader, const char *format, const char *path,
                              const bv_export_options *options, const bv_monitor *monitor,
                              char *written, size_t written_size, bv_error *error);
} bv_io_interface;

/* ---- libbeyondvoigt: the loader -------------------------------------------------------------- */

/* The modules found in the folders of BEYONDVOIGT_PLUGIN_PATH (absolute paths, split by colons) and
 * then in the installed one. Of two modules with one name, the first serves. A registry never
 * changes, so threads may share it. */
typedef struct bv_registry bv_registry;

/* Loads every module or, given a name such as "beyondvoigt", only the file name.so. Files that do
 * not load become problems and stop nothing, but a module asked for by name must load. */
BV_EXPORT bv_status bv_registry_open(const char *name, bv_registry **registry, bv_error *error);
/* Unloads the modules, so free their plans and handles first. Accepts NULL. */
BV_EXPORT void bv_registry_close(bv_registry *registry);

/* Each gives NULL past the last. A problem is a sentence that names a file and its fault. */
BV_EXPORT const bv_plugin *bv_registry_plugin(const bv_registry *registry, size_t index);
BV_EXPORT const char *bv_registry_path(const bv_registry *registry, size_t index);
BV_EXPORT const char *bv_registry_problem(const bv_registry *registry, size_t index);

/* Each searches the modules in order, and gives NULL if none has it. */
BV_EXPORT const void *bv_registry_interface(const bv_registry *registry, const char *id);
BV_EXPORT const bv_profile *bv_registry_profile(const bv_registry *registry, const char *name);

#ifdef __cplusplus
}
#endif
#endif
