/* Notices lines that came in twice, through files that overlap. */
#ifndef HDF5IO_LINES_REPEATS_H
#define HDF5IO_LINES_REPEATS_H

#include "run.h"

/* Reads a sealed list through, unless it has only one origin or nobody listens. */
bv_status warn_of_repeats(const run_set *set, const bv_monitor *monitor, bv_error *error);

#endif
