/* The tables behind the default kernels, which generate.py writes. They approximate
 * W(z) = sqrt(pi) w(iz) for Re z >= 0. */
#ifndef PLUGIN_PROFILE_COEFFICIENTS_H
#define PLUGIN_PROFILE_COEFFICIENTS_H

#include "simd/isa.h"

#include <stdbool.h>

/* Terms of the wing series, far from a line and near it. */
enum { FAR_TERMS = 6, NEAR_TERMS = 14, FINE_FAR_TERMS = 10, FINE_NEAR_TERMS = 22 };

/* What the kernels do for one decade of accuracy. */
typedef struct {
    double accuracy;
    /* The kernels' share. It is small because interpolation in the sum magnifies it. */
    double tolerance, log2_tolerance;
    /* Where a Voigt line's far series, its near series, and NEAR_TERMS terms begin to hold, in
     * Doppler units. */
    double voigt_far, voigt_near, voigt_cluster;
    bool fine; /* the longer series, and the slower core */
} grade;

enum { MAX_PAIRS = 9, MAX_DEGREE = 14, LOWEST_LOG2_Y = -17, HIGHEST_LOG2_Y = 3 };

/* W is the sum of c / (z + p) and of the same with c and p conjugated. The spare place lets
 * pairs be taken two at a time. */
typedef struct {
    double p_re[MAX_PAIRS + 1], p_im[MAX_PAIRS + 1], c_re[MAX_PAIRS + 1], c_im[MAX_PAIRS + 1];
} pole_pairs;

typedef struct {
    int degree;
    /* The worst error, relative to Re W, for Re z from 2^(LOWEST_LOG2_Y + i) up. */
    double errors[HIGHEST_LOG2_Y - LOWEST_LOG2_Y + 1];
    double top[MAX_DEGREE], bottom[MAX_DEGREE + 1];
    pole_pairs poles;
} rational;

enum { N_GRADES = 7, DEFAULT_GRADE = 2 };
enum { N_RATIONALS = 6, QUICK_DAWSON_DEGREE = 10, FINE_DAWSON_DEGREE = 16 };

extern ISA_HIDDEN const grade grades[N_GRADES];
extern ISA_HIDDEN const rational rationals[N_RATIONALS];
extern ISA_HIDDEN const pole_pairs fine_poles;
/* Numerator and denominator of Dawson's integral over x, in powers of x^2. */
extern ISA_HIDDEN const double dawson_quick[2][QUICK_DAWSON_DEGREE + 1];
extern ISA_HIDDEN const double dawson_fine[2][FINE_DAWSON_DEGREE + 1];

/* The loosest grade that meets an accuracy from 1e-10 to 1e-4. */
static inline const grade *grade_for(double accuracy) {
    const grade *g = grades;
    while (g->accuracy > accuracy && g < grades + N_GRADES - 1)
        g++;
    return g;
}

#endif
