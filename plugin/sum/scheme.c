/* The settings of one sum. */
#include "sum/scheme.h"

const double gauss_nodes[SLOT] = {-0.96028985649753623, -0.79666647741362674, -0.52553240991632899,
                                  -0.18343464249564980, 0.18343464249564980,  0.52553240991632899,
                                  0.79666647741362674,  0.96028985649753623};
const double gauss_weights[SLOT] = {0.10122853629037626, 0.22238103445337447, 0.31370664587788729,
                                    0.36268378337836198, 0.36268378337836198, 0.31370664587788729,
                                    0.22238103445337447, 0.10122853629037626};

static void chebyshev_values(double t, int n, double *values) {
    values[0] = 1;
    values[1] = t;
    for (int k = 2; k < n; k++)
        values[k] = 2 * t * values[k - 1] - values[k - 2];
}

static void fill_matrices(scheme *s) {
    int n = s->nodes;
    double values[MAX_NODES];
    for (int i = 0; i < n; i++) {
        s->abscissae[i] = -cos(PI * (i + 0.5) / n);
        chebyshev_values(s->abscissae[i], n, values);
        for (int k = 0; k < n; k++)
            s->to_coefficients[i][k] = values[k] * (k ? 2.0 : 1.0) / n;
    }
    for (int j = 0; j < 2 * n; j++) {
        chebyshev_values(0.5 * (s->abscissae[j % n] + (j < n ? -1 : 1)), n, values);
        for (int i = 0; i < n; i++) {
            s->to_children[i][j] = 0;
            for (int k = 0; k < n; k++)
                s->to_children[i][j] += s->to_coefficients[i][k] * values[k];
        }
    }
}

/* Interpolation gets half of the accuracy. On n nodes it misses a double pole by about
 * 2.6 (n + 1) / rho^n, where rho is the Bernstein ellipse through the pole, and exp(a t) by
 * a^n / (2^(n-1) n!). */
static void set_separations(scheme *s) {
    int n = s->nodes;
    double share = s->grade->accuracy * (s->derivatives ? 0.05 : 0.5);
    double rho = pow(2.6 * (n + 1) / share, 1.0 / n);
    rho = pow(2.1 * (n + 1) * (1 + 2 / rho) * (1 + 2 / rho) / share, 1.0 / n);
    s->separation = 0.5 * (rho + 1 / rho);
    double bound = share / 2;
    for (int k = 1; k <= n; k++)
        bound *= 2 * k;
    s->gaussian_step = smaller(0.6, 0.35 * pow(bound, 1.0 / n));
    s->cluster_separation = pow(40 / s->grade->tolerance, 1.0 / NEAR_TERMS);
    s->cut_separation =
        pow(30 / s->grade->tolerance, 1.0 / (CUT_TERMS - 1)) / s->cluster_separation;
    s->two_term_reach = sqrt(sqrt(7.5 / s->grade->tolerance));
}

void scheme_init(scheme *s, const sum_request *request, bool derivatives) {
    const bv_xsec_options *options = request->options;
    const bv_profile *foreign = request->foreign;
    s->request = request;
    s->grade = grade_for(options->accuracy);
    s->derivatives = derivatives;
    s->boxes = !(options->flags & BV_XSEC_DIRECT) &&
               (!foreign || foreign->flags & BV_PROFILE_SMOOTH_WINGS);
    s->average = options->flags & BV_XSEC_AVERAGE;
    s->pedestal = options->flags & BV_XSEC_REMOVE_PEDESTAL;
    s->named = options->faddeeva != NULL;
    s->merged = s->boxes && !derivatives && !s->average && !s->named && !foreign;
    s->wing = options->wing;
    s->wing_half_widths = options->wing_half_widths;

    /* A line that goes alone costs something in every tile that it reaches, so those are longer. */
    s->tile_points = s->merged || s->average ? TILE_POINTS : 4 * TILE_POINTS;
    s->nodes = s->grade->fine ? MAX_NODES : SLOT;
    s->cell_points = s->average ? 2 : 2 * s->nodes;
    set_separations(s);
    fill_matrices(s);
}
