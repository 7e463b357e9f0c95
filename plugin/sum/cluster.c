/* Merges the far fields of neighbouring lines and groups into trees of clusters. */
#include "sum/cluster.h"

#include "sum/group.h"

#include <stdlib.h>

#define BRANCHES SLOT

/* The core of the faintest-winged line that the promise covers; a pure Gaussian's is wider. */
static double voigt_core(const grade *g, double doppler_width, double least_gamma0) {
    double gaussian2 = least_gamma0 > 0 ? 22.8 - LN2 * g->log2_tolerance : GAUSSIAN_END;
    return doppler_width * (1 / SQRT_LN2) * larger(g->voigt_cluster, sqrt(gaussian2));
}

void bundle_lines(bundle *b, const chunk *c, const scheme *s, line_survey *lines) {
    ISA_SELECT(sum_operations)->survey(c, s, b, lines);
    /* Keeps the bounds on the safe side of rounding. */
    double slack = 1e-15 * smaller(larger(fabs(lines->from[0]), fabs(lines->to[1])), 1e300);
    b->lowest = lines->from[0] - slack;
    b->low = lines->from[1] + slack;
    b->high = lines->to[0] - slack;
    b->highest = lines->to[1] + slack;
    b->centre = 0.5 * (lines->shifted[0] + lines->shifted[1]);
    double across = 0.5 * (lines->shifted[1] - lines->shifted[0]) + 4e-16 * fabs(b->centre);
    b->extent = sqrt(across * across + lines->gamma0[1] * lines->gamma0[1]);
    b->core = voigt_core(s->grade, lines->doppler[1], lines->gamma0[0]);
    double clearance = smaller(lines->shifted[0] - b->low, b->high - lines->shifted[1]);
    b->simple_cuts = clearance > s->two_term_reach * (1 / SQRT_LN2) * lines->doppler[1] + 1e-50;
    b->pedestal = (straight_line){0, 0};
    for (int i = b->first; c->levels && i < b->first + b->count; i++) {
        b->pedestal.level += c->levels[i] + c->slopes[i] * (b->centre - c->centres[i]);
        b->pedestal.slope += c->slopes[i];
    }
}

/* Fills a bundle from its members' own, which lie stride bytes apart. */
static void bundle_bundles(bundle *b, const bundle *members, size_t stride) {
    double left = INFINITY, right = -INFINITY;
    *b = (bundle){b->first, b->count, INFINITY, -INFINITY, INFINITY, -INFINITY, .core = 0};
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < b->count; i++) {
            const bundle *m = (const bundle *)((const char *)members + (size_t)i * stride);
            if (pass == 0) {
                b->lowest = smaller(b->lowest, m->lowest);
                b->low = larger(b->low, m->low);
                b->high = smaller(b->high, m->high);
                b->highest = larger(b->highest, m->highest);
                b->core = larger(b->core, m->core);
                left = smaller(left, m->centre);
                right = larger(right, m->centre);
            } else {
                b->extent = larger(b->extent, fabs(m->centre - b->centre) + m->extent);
                b->pedestal.level +=
                    m->pedestal.level + m->pedestal.slope * (b->centre - m->centre);
                b->pedestal.slope += m->pedestal.slope;
            }
        }
        b->centre = 0.5 * (left + right);
    }
}

static void set_radius(cluster *k, const scheme *s) {
    k->radius = s->cluster_separation * k->all.extent + k->all.core;
}

/* Members that are not plain Voigt lines wait here, one to a lane, to be moved to the centre. */
static void enlist(off_centre_series *waiting, int lane, const cluster *k, const shape_model *m,
                   double offset) {
    double per_radius = 1 / k->radius, unit = per_radius / m->scale;
    waiting->pole[0][lane] = offset * per_radius - m->shift * unit;
    waiting->pole[1][lane] = -m->y * unit;
    waiting->unit[lane] = unit;
    waiting->weight[0][lane] = creal(m->weight);
    waiting->weight[1][lane] = cimag(m->weight);
    for (int n = 0; n < CLUSTER_TERMS; n++) {
        waiting->series[n][0][lane] = creal(m->series[n]);
        waiting->series[n][1][lane] = cimag(m->series[n]);
    }
}

static void add_shares(cluster *k, double shares[][SLOT]) {
    memset(k->moments, 0, sizeof k->moments);
    for (int j = 0; j < k->all.count; j++)
#pragma GCC unroll 15
        for (int n = 0; n < CLUSTER_TERMS; n++)
            k->moments[n] += shares[n][j];
}

/* Unless series is NULL, it keeps those of the lines beyond Voigt. */
static void cluster_lines(cluster *k, const chunk *c, const scheme *s, kept_series *series) {
    const sum_operations *operations = ISA_SELECT(sum_operations);
    line_survey lines;
    shape_model others[BRANCHES];
    int which[BRANCHES], n_others = 0;
    bundle_lines(&k->all, c, s, &lines);
    for (int i = k->all.first; c->fields[FIELD_GAMMA2] && i < k->all.first + k->all.count; i++) {
        if (c->voigt_strengths[i] != 0)
            continue;
        shape_model *m = &others[n_others];
        which[n_others++] = i;
        chunk_model(c, s, i, m);
        double reach2 = model_series_reach2(m, NEAR_TERMS),
               core2 = larger(reach2, model_gaussian_reach2(m));
        k->all.core = larger(k->all.core, sqrt(core2) / m->scale);
        k->all.simple_cuts = false;
        if (series) {
            copy_series(series[i].terms, m->series);
            series[i].reach2 = reach2;
        }
    }
    set_radius(k, s);

    double shares[CLUSTER_TERMS][SLOT] = {{0}}, moved[CLUSTER_TERMS][SLOT];
    pole about = {k->all.centre, 0, 0};
    if (n_others < k->all.count) {
        operations->moments(c, &k->all, &about, 1 / k->radius, CLUSTER_TERMS, NULL, shares);
        double factor = -1 / (PI * k->radius);
        for (int n = 0; n < CLUSTER_TERMS; n++)
            for (int j = 0; j < SLOT; j++)
                shares[n][j] *= factor;
    }
    if (n_others) {
        off_centre_series waiting;
        for (int j = 0; j < n_others; j++)
            enlist(&waiting, j, k, &others[j], c->centres[which[j]] - k->all.centre);
        operations->recentre(&waiting, n_others, moved);
        for (int n = 0; n < CLUSTER_TERMS; n++)
            for (int j = 0; j < n_others; j++)
                shares[n][which[j] - k->all.first] = moved[n][j];
    }
    add_shares(k, shares);
    double clearance = smaller(k->all.centre - k->all.low, k->all.high - k->all.centre);
    if (c->cut_moments && clearance > s->cut_separation * k->radius) {
        k->cut_moments = c->cut_moments + k->all.first / BRANCHES * CUT_TERMS;
        memcpy(k->cut_moments, shares, CUT_TERMS * sizeof *shares);
    }
}

static void cluster_groups(cluster *k, const chunk *c, const scheme *s) {
    const group *members = c->groups + k->all.first;
    off_centre_series waiting;
    bundle_bundles(&k->all, &members->all, sizeof *members);
    set_radius(k, s);
    for (int j = 0; j < k->all.count; j++) {
        shape_model m;
        group_model(&members[j], s, &m);
        enlist(&waiting, j, k, &m, members[j].all.centre - k->all.centre);
    }
    double shares[CLUSTER_TERMS][SLOT];
    ISA_SELECT(sum_operations)->recentre(&waiting, k->all.count, shares);
    add_shares(k, shares);
}

static void cluster_clusters(cluster *k, const chunk *c, const scheme *s) {
    const cluster *members = c->clusters + k->all.first;
    bundle_bundles(&k->all, &members->all, sizeof *members);
    set_radius(k, s);
    memset(k->moments, 0, sizeof k->moments);
    for (int j = 0; j < k->all.count; j++) {
        double ratio = members[j].radius / k->radius, power = 1, moved[CLUSTER_TERMS];
        double offset = (members[j].all.centre - k->all.centre) / k->radius;
        for (int n = 0; n < CLUSTER_TERMS; n++)
            moved[n] = members[j].moments[n] * (power *= ratio);
#pragma GCC unroll 14
        for (int pass = 1; pass < CLUSTER_TERMS; pass++) /* Pascal's triangle */
#pragma GCC unroll 14
            for (int n = CLUSTER_TERMS - 1; n >= pass; n--)
                moved[n] += offset * moved[n - 1];
        for (int n = 0; n < CLUSTER_TERMS; n++)
            k->moments[n] += moved[n];
    }
}

static void build_tree(chunk *c, const scheme *s, int members, int count, kept_series *series) {
    int first = 0;
    while (count > 0) {
        int level = c->n_clusters;
        for (int i = 0; i < count; i += BRANCHES) {
            cluster *k = &c->clusters[c->n_clusters++];
            k->members = members;
            k->cut_moments = NULL;
            k->all.first = first + i;
            k->all.count = count - i < BRANCHES ? count - i : BRANCHES;
            if (members == OF_LINES)
                cluster_lines(k, c, s, series);
            else if (members == OF_GROUPS)
                cluster_groups(k, c, s);
            else
                cluster_clusters(k, c, s);
        }
        members = OF_CLUSTERS;
        first = level;
        count = c->n_clusters - level;
        if (count == 1) {
            c->roots[c->n_roots++] = level;
            return;
        }
    }
}

bool build_clusters(chunk *c, const scheme *s) {
    size_t most = (size_t)(c->n_singles + c->n_groups) / (BRANCHES - 1) + 12;
    if (!(c->clusters = malloc(most * sizeof *c->clusters)))
        return false;
    /* With one wing for all, lines are cut in the order of their centres, and a chunk lives only
     * while tiles near it are summed, so it can afford to keep more. */
    kept_series *series = NULL;
    if (s->wing_half_widths == 0 && s->wing < INFINITY && c->n_singles) {
        size_t n = (size_t)c->n_singles;
        c->cut_moments = malloc((n / BRANCHES + 1) * CUT_TERMS * sizeof *c->cut_moments);
        if (!c->cut_moments || (c->fields[FIELD_GAMMA2] && !(series = malloc(n * sizeof *series))))
            return false;
    }
    build_tree(c, s, OF_LINES, c->n_singles, series);
    build_tree(c, s, OF_GROUPS, c->n_groups, NULL);
    c->series = series;
    return true;
}
