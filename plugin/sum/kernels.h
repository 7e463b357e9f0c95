/* The vector kernels of sum/. */
#include "sum/add_kernel.h"
#include "sum/merge_kernel.h"
#include "sum/sample_kernel.h"
#include "sum/tile_kernel.h"

const sum_operations ISA_NAME(sum_operations) = {
    place_evenly, place_nodes, descend,      add_line, add_cluster,  add_cuts,     add_stairs,
    bound_lines,  survey,      line_moments, recentre, combine_rows, gather_slots, add_slots};
