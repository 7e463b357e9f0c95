/* The settings of one sum, derived from its request, and the matrices of its interpolation. */
#ifndef PLUGIN_SUM_SCHEME_H
#define PLUGIN_SUM_SCHEME_H

#include "faddeeva/study.h"
#include "profile/evaluate.h"
#include "sum/sum.h"

#define TILE_POINTS 4096
/* One line takes no more of a tile: all of its points, and a box for every two slots. */
#define MAX_TILE_SLOTS (TILE_POINTS / SLOT * 3 / 2)
#define MAX_NODES 16
#define CUT_TERMS 8

typedef struct {
    const sum_request *request;
    const grade *grade;
    bool merged;      /* lines go through clusters, rather than one by one */
    bool derivatives; /* this pass gives derivatives, not values */
    bool boxes, average, pedestal, named;
    study_method method;
    double wing, wing_half_widths;

    int tile_points, cell_points;
    int nodes; /* Chebyshev nodes in a box */
    /* A box may stand for a line whose nearest singularity is this many of its half widths away. */
    double separation;
    /* Or, in a Gaussian core that counts out to x, if its half width is at most this over x. */
    double gaussian_step;
    /* A cluster's series holds from this many times its extent. */
    double cluster_separation;
    /* CUT_TERMS of that series hold from this many times its radius. */
    double cut_separation;
    /* Two terms of a Voigt line's series hold from this many Doppler widths. */
    double two_term_reach;

    _Alignas(64) double abscissae[MAX_NODES];         /* from -1 to 1 */
    double to_children[MAX_NODES][2 * MAX_NODES];     /* values at both children's nodes */
    double to_coefficients[MAX_NODES][2 * MAX_NODES]; /* of the Chebyshev series */
} scheme;

void scheme_init(scheme *s, const sum_request *request, bool derivatives);

static inline double scheme_reach(const scheme *s, double doppler_width, double gamma0) {
    return larger(s->wing, s->wing_half_widths * larger(doppler_width, gamma0));
}

/* Gauss-Legendre quadrature on [-1, 1]. */
extern const double gauss_nodes[SLOT], gauss_weights[SLOT];

#endif
