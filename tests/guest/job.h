/* A small job for the guest tests: open the modules through the loader, and sum some CO lines. */
#ifndef TESTS_GUEST_JOB_H
#define TESTS_GUEST_JOB_H

#include "support.h"

#include <stdbool.h>

enum { JOB_POINTS = 40000 };

struct job {
    bv_registry *registry;
    const bv_xsec_interface *xsec;
    const bv_io_interface *io;
};

/* Forty speed-dependent lines, and a grid that holds them. */
const bv_lines *job_lines(void);
extern const bv_grid job_grid;

/* Opens the module of that name, or all of them. */
struct job job_open(const char *name);
bv_status job_plan(const struct job *job, size_t threads, bv_plan **plan, bv_error *error);
/* Fills JOB_POINTS values. */
bv_status job_execute(const struct job *job, const bv_plan *plan, double temperature,
                      double *values, bv_error *error);
/* Both steps at 296 K. */
bv_status job_run(const struct job *job, size_t threads, double *values, bv_error *error);
/* Whether both have the same JOB_POINTS values, all of them positive. */
bool job_agrees(const double *a, const double *b);

/* Reads the shipped sample, and gives the sum of its intensities. */
bv_status job_read(const struct job *job, double *total, bv_error *error);
/* Reads the sample, converts it, and reads that back; then writes, reads and exports a table. The
 * files go to tests/guest/NAME.files/ in the build tree. */
bv_status job_use_files(const struct job *job, const char *name, bv_error *error);

/* One part of that, which needs the files of the parts before it. */
enum { JOB_FILE_STAGES = 7 };
bv_status job_use_file(const struct job *job, const char *name, int stage, bv_error *error);

#endif
