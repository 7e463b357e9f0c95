/* The sum of lines on a grid. It trusts its request: the front end has checked it. */
#ifndef PLUGIN_SUM_SUM_H
#define PLUGIN_SUM_SUM_H

#include "profile/profile.h"

/* Lines are asked for in batches that start at a multiple of this, and are at most this long. */
#define BATCH_LINES 256
/* Of a foreign profile: its own parameters, and the length of its shape. */
#define MAX_OWN_PARAMETERS 16
#define MAX_PARAMETERS 32

/* Consecutive lines at one state, or their derivatives. Rows may be written to their full length.
 */
typedef struct {
    _Alignas(64) double strength[BATCH_LINES]; /* 0 leaves a line out */
    double fields[N_FIELDS][BATCH_LINES];
    double own[MAX_OWN_PARAMETERS][BATCH_LINES]; /* a foreign profile's, from its first_own on */
    unsigned written; /* bit f: fields[f] was written. The other rows are unset, and mean 0. */
} line_batch;

enum { BY_TEMPERATURE, BY_PRESSURE, BY_SELF_FRACTION, N_DERIVATIVES };

/* One molecule's lines, and where their sum goes. The callbacks run on several threads at once. */
typedef struct {
    size_t n_lines;
    const double *centres; /* unshifted and ascending */
    const void *context;
    /* Gives finite, physical shapes, each with some width, or an error that names the line. */
    bv_status (*scale)(const void *context, size_t first, size_t count, line_batch *batch,
                       bv_error *error);
    /* Gives the derivative of all that scale gives, with respect to one BY_* variable. */
    void (*differentiate)(const void *context, int variable, size_t first, size_t count,
                          line_batch *batch);
    double *values;                     /* request.count values, overwritten */
    double *derivatives[N_DERIVATIVES]; /* likewise, or NULL */
} line_set;

typedef struct {
    const bv_grid *grid; /* at least two points with BV_XSEC_AVERAGE */
    size_t first, count; /* the block of the grid */
    /* A foreign profile, as a full-sized struct, with a gradient if derivatives are wanted. NULL
     * for the built-in ones: a line runs the cheapest kernel that its fields allow. */
    const bv_profile *foreign;
    /* accuracy, wing, wing_half_widths, flags, threads and faddeeva are read. faddeeva excludes
     * derivatives, and a pedestal needs a finite wing. */
    const bv_xsec_options *options;
    const bv_monitor *monitor; /* gets progress only */
    size_t n_sets;
    const line_set *sets;
} sum_request;

bv_status sum_lines(const sum_request *request, bv_error *error);

#endif
