/* Consecutive lines at one state, with their far fields merged.
 *
 * A cluster replaces its members by one series in 1/distance, wherever all of them reach and none
 * is near. Where lines are so dense that several of nearly one shape share a place, a group
 * replaces them in their cores as well. Clusters form two trees: over single lines, and over
 * groups. */
#ifndef PLUGIN_SUM_CHUNK_H
#define PLUGIN_SUM_CHUNK_H

#include "sum/pedestal.h"
#include "sum/scheme.h"

#define MAX_CHUNK_LINES 4096

enum { CLUSTER_TERMS = NEAR_TERMS + 1, GROUP_TERMS = NEAR_TERMS + GUARD_TERMS };

/* A wing series, and the |s| squared from which NEAR_TERMS of it hold. */
typedef struct {
    double complex terms[GROUP_TERMS];
    double reach2;
} kept_series;

/* memcpy of this size becomes a string instruction on x86, which takes long to start. */
static inline void copy_series(double complex *to, const double complex *from) {
#pragma GCC unroll 17
    for (int n = 0; n < GROUP_TERMS; n++)
        to[n] = from[n];
}

static inline void restore_series(shape_model *m, const kept_series *kept) {
    m->n_series = GROUP_TERMS;
    m->near_reach2 = kept->reach2;
    copy_series(m->series, kept->terms);
}

/* What clusters and groups have in common. */
typedef struct {
    int first, count;      /* its members */
    double lowest, low;    /* some member reaches down to the first, and all to the second */
    double high, highest;  /* likewise upward */
    double centre, extent; /* a disc in the complex plane that holds every member's pole */
    double core;           /* the farthest from its pole that a member's own series begins */
    bool simple_cuts;      /* its members are Voigt lines that need two terms at their cuts */
    straight_line pedestal;
} bundle;

typedef struct {
    bundle all;
    enum { OF_LINES, OF_GROUPS, OF_CLUSTERS } members;
    double radius;                 /* the series holds from this distance */
    double moments[CLUSTER_TERMS]; /* of (radius / distance)^(k+1) */
    /* Each line's share of the first few, if those suffice at the cuts, or else NULL. */
    double (*cut_moments)[SLOT];
} cluster;

typedef struct {
    bundle all;  /* the extent is measured from centre - i gamma0 */
    bool usable; /* or else its lines go one by one */
    double strength, doppler_width, gamma0, least_gamma0, blur;
    kept_series series;
    double complex taylor[TAYLOR_TERMS];
} group;

/* Rows are padded, so that a vector may be read from any line. */
typedef struct {
    int n_lines, n_singles; /* the lines of groups follow the single ones */
    double *centres, *strengths;
    double *voigt_strengths;  /* 0 for a line beyond Voigt */
    double *fields[N_FIELDS]; /* those beyond Voigt are NULL if no line has any */
    double *levels, *slopes;  /* of the pedestals, or NULL */
    bool mixing;
    int n_groups, n_clusters, n_roots, roots[2];
    group *groups;
    cluster *clusters;
    double (*cut_moments)[SLOT];
    kept_series *series; /* of the single lines beyond Voigt, or NULL */
} chunk;

/* One thread's room for building chunks. */
typedef struct {
    int order[MAX_CHUNK_LINES], keys[MAX_CHUNK_LINES], counts[2 * MAX_CHUNK_LINES];
    line_batch batches[];
} chunk_scratch;

/* first is a multiple of BATCH_LINES. chunk_free is needed after a failure too. */
bv_status chunk_build(chunk *c, const scheme *s, const line_set *set, size_t first, int count,
                      chunk_scratch *scratch, bv_error *error);
void chunk_free(chunk *c);

static inline void chunk_model(const chunk *c, const scheme *s, int line, shape_model *m) {
    double fields[N_FIELDS] = {[FIELD_DOPPLER] = c->fields[FIELD_DOPPLER][line],
                               [FIELD_GAMMA0] = c->fields[FIELD_GAMMA0][line],
                               [FIELD_DELTA0] = c->fields[FIELD_DELTA0][line],
                               [FIELD_MIXING] = c->fields[FIELD_MIXING][line]};
    if (c->voigt_strengths[line] != 0) {
        model_init(m, s->grade, fields, c->strengths[line]);
        return;
    }
    for (int f = FIELD_GAMMA2; f <= FIELD_KAPPA_IM; f++)
        fields[f] = c->fields[f][line];
    model_init(m, s->grade, fields, c->strengths[line]);
    if (c->series)
        restore_series(m, &c->series[line]);
}

static inline double chunk_reach(const chunk *c, const scheme *s, int line) {
    return scheme_reach(s, c->fields[FIELD_DOPPLER][line], c->fields[FIELD_GAMMA0][line]);
}

#endif
