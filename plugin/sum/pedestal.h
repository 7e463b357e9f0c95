/* A line's pedestal: the straight line through its values at the two cuts. */
#ifndef PLUGIN_SUM_PEDESTAL_H
#define PLUGIN_SUM_PEDESTAL_H

#include <math.h>

/* level + slope times the distance from a centre. */
typedef struct {
    double level, slope;
} straight_line;

static inline straight_line pedestal_through(const double at_cuts[2], double reach) {
    return (straight_line){0.5 * (at_cuts[1] + at_cuts[0]),
                           0.5 * (at_cuts[1] - at_cuts[0]) / reach};
}

/* What is left within the tolerance of the pedestal is rounding, so a line is 0 at its cuts.
 * v_less_pedestal in add_kernel.h is the same on vectors. */
static inline double less_pedestal(double value, double pedestal, double tolerance) {
    double rest = value - pedestal;
    return fabs(rest) > fabs(pedestal) * tolerance ? rest : 0;
}

#endif
