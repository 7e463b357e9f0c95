/* The vector kernels of the sum, as its plain C sees them. */
#ifndef PLUGIN_SUM_OPERATIONS_H
#define PLUGIN_SUM_OPERATIONS_H

#include "sum/chunk.h"
#include "sum/cover.h"

/* The most points that add_cuts takes. */
#define MAX_CUT_POINTS 96

/* The least and the greatest among some lines, and two sums. */
typedef struct {
    double from[2], to[2]; /* of their windows */
    double shifted[2], gamma0[2], doppler[2];
    double strength, weighted_gamma0;
} line_survey;

typedef struct {
    double centre, gamma0, doppler_width;
} pole;

/* Up to SLOT wing series, each about its own pole and in its own unit. Both are given in a
 * cluster's radius. Pairs are real and imaginary parts. */
typedef struct {
    double pole[2][SLOT], unit[SLOT], weight[2][SLOT], series[CLUSTER_TERMS][2][SLOT];
} off_centre_series;

typedef struct {
    const double *values;
    double weight;
} weighted_row;

typedef struct {
    /* Fill a tile's places: the points of a uniform grid, and the nodes. */
    void (*place_evenly)(const tile *t);
    void (*place_nodes)(const tile *t);
    /* Interpolates parents to children, and then adds the cells to their points or bins. */
    void (*descend)(const tile *t, double *sums);

    /* Each adds to n pieces of a tile, less any pedestal. The centre is a place. */
    void (*add_line)(const tile *t, const range *pieces, int n, const smoothness *f,
                     const shape_model *m, double centre, straight_line pedestal);
    void (*add_cluster)(const tile *t, const range *pieces, int n, const cluster *k);
    /* Each adds lines to the points between their first cut and their last, on one side. The first
     * takes a bundle with simple cuts, and is for few points. The second needs cut moments. */
    void (*add_cuts)(const tile *t, range points, const chunk *c, const bundle *b);
    void (*add_stairs)(const tile *t, range points, const chunk *c, const cluster *k, bool above);

    /* The extremes of the shifted centre, gamma0 and the squared Doppler width. */
    void (*bound_lines)(const double *centres, const line_batch *batches, int count, double *low,
                        double *high);
    void (*survey)(const chunk *c, const scheme *s, const bundle *b, line_survey *lines);
    /* The sums over a bundle's Voigt lines of strength (1 - iY) times the mean k-th power of the
     * line's complex offset from a pole, times scale, for k < n. Unless shares is NULL, it
     * receives the imaginary parts of the first SLOT lines' terms. */
    void (*moments)(const chunk *c, const bundle *b, const pole *about, double scale, int n,
                    double complex *moments, double shares[][SLOT]);
    /* The real parts of n series about the cluster's centre. */
    void (*recentre)(const off_centre_series *waiting, int n, double moments[][SLOT]);

    /* The weighted sum of one or more rows of n values. */
    void (*combine_rows)(const weighted_row *rows, int n_rows, int n, double *out);
    /* Between n packed slots and those of a tile at the offsets: copies places, and adds values. */
    void (*gather_slots)(const double *places, const int *offsets, int n, double *out);
    void (*add_slots)(const double *values, const int *offsets, int n, double *sums);
} sum_operations;

ISA_DECLARE(sum_operations, sum_operations);

#endif
