/* The vector kernels that add lines and clusters to a tile. */
#include "profile/value_kernel.h"
#include "sum/operations.h"

INLINE vec v_less_pedestal(vec value, vec pedestal, double tolerance) {
    vec rest = value - pedestal;
    return v_keep(v_abs(rest) > v_abs(pedestal) * tolerance, rest);
}

/* Reads a slot's places. The lanes that a short one lacks repeat its first. */
INLINE void load_places(const double *from, int n, vec *places, vmask *inside) {
    EACH_VECTOR {
        places[v] = v_load(from + v * LANES);
        inside[v] = v_first(n - v * LANES);
        if (n < SLOT)
            places[v] = v_select(inside[v], places[v], v_set(*from));
    }
}

typedef struct {
    const double *places;
    double *sums;
    double centre, tolerance;
    bool has_pedestal;
    straight_line pedestal;
} destination;

INLINE void deposit(const destination *to, int offset, int n, const vec *places,
                    const vmask *inside, vec *values) {
    if (to->has_pedestal)
        EACH_VECTOR {
            vec pedestal = (places[v] - to->centre) * to->pedestal.slope + to->pedestal.level;
            values[v] = v_less_pedestal(values[v], pedestal, to->tolerance);
        }
    EACH_VECTOR {
        if (n < SLOT)
            values[v] = v_keep(inside[v], values[v]);
        double *sum = to->sums + offset + v * LANES;
        v_store(sum, v_load(sum) + values[v]);
    }
}

INLINE destination destination_in(const tile *t, double centre, straight_line pedestal) {
    return (destination){t->places,           t->sums[0], centre, t->scheme->grade->tolerance,
                         t->scheme->pedestal, pedestal};
}

/* Gives false, and adds nothing, if the slot has a point in the core. */
INLINE bool add_wing_slot(const destination *to, const shape_model *m, int offset, bool fine,
                          bool odd) {
    vec places[VECTORS], values[VECTORS];
    vmask inside[VECTORS];
    load_places(to->places + offset, SLOT, places, inside);
    slot_places at = locate(m, to->centre, places);
    if (!slot_wings(m, &at, fine, odd, values))
        return false;
    deposit(to, offset, SLOT, places, inside, values);
    return true;
}

static bool add_any_wing_slot(const destination *to, const shape_model *m, int offset) {
    return m->grade->fine ? add_wing_slot(to, m, offset, true, m->odd)
                          : add_wing_slot(to, m, offset, false, m->odd);
}

static void add_short_slot(const destination *to, const shape_model *m, int offset, int n) {
    vec places[VECTORS], values[VECTORS];
    vmask inside[VECTORS];
    load_places(to->places + offset, n, places, inside);
    slot_places at = locate(m, to->centre, places);
    mixed_values(m, &at, values);
    deposit(to, offset, n, places, inside, values);
}

/* The core holds somewhat beyond its zone, so few slots need a wing as well. */
static void add_core_slots(const destination *to, const shape_model *m, const int *offsets, int n) {
    vec x[MAX_CORE_SLOTS * VECTORS], values[MAX_CORE_SLOTS * VECTORS], places[VECTORS];
    vmask inside[VECTORS];
    unsigned overflowing = 0;
    for (int i = 0; i < n; i++) {
        load_places(to->places + offsets[i], SLOT, places, inside);
        slot_places at = locate(m, to->centre, places);
        /* Places ascend within a slot, so its ends are its extremes. */
        bool within = !v_any((at.x[0] < -m->core.limit) | (at.x[VECTORS - 1] > m->core.limit));
        if (within) {
            EACH_VECTOR x[i * VECTORS + v] = at.x[v] * m->core.scale;
        } else {
            EACH_VECTOR x[i * VECTORS + v] = core_x(&m->core, at.x[v]);
            overflowing |= 1u << i;
        }
    }
    core_values(m, x, n, values);
    for (int i = 0; overflowing >> i; i++)
        if (overflowing >> i & 1) {
            load_places(to->places + offsets[i], SLOT, places, inside);
            slot_places at = locate(m, to->centre, places);
            overlay_wing(m, false, &at, values + i * VECTORS);
        }
    const destination copy = *to;
    for (int i = 0; i < n; i++) {
        load_places(copy.places + offsets[i], SLOT, places, inside);
        deposit(&copy, offsets[i], SLOT, places, inside, values + i * VECTORS);
    }
}

/* Calls add(offset, n) for each slot of the pieces, and add_short for those of n < SLOT points. */
#define FOR_EACH_SLOT(t, pieces, n_pieces, f, nodes, add, add_short)                   \
    for (const range *piece = (pieces); piece < (pieces) + (n_pieces); piece++) {      \
        cover parts;                                                                   \
        cover_points(t, f, *piece, &parts);                                            \
        for (int side = 0; side < 2; side++)                                           \
            for (box_walk boxes = parts.sides[side]; boxes.at < boxes.end;)            \
                for (int offset = next_box(&boxes, (t)->level_start, nodes), node = 0; \
                     node < (nodes); node += SLOT)                                     \
                    add(offset + node, SLOT);                                          \
        for (int part = 0; part < 3; part++) {                                         \
            range points = parts.left[part];                                           \
            for (; points.begin + SLOT <= points.end; points.begin += SLOT)            \
                add(points.begin, SLOT);                                               \
            if (points.begin < points.end)                                             \
                add_short(points.begin, points.end - points.begin);                    \
        }                                                                              \
    }

static void add_line(const tile *t, const range *pieces, int n, const smoothness *f,
                     const shape_model *m, double centre, straight_line pedestal) {
    const destination any = destination_in(t, centre, pedestal);
    const destination plain = {t->places, t->sums[0], centre, .has_pedestal = false};
    int cores[MAX_TILE_SLOTS], n_cores = 0;
#define ADD_SHORT(offset, count) add_short_slot(&any, m, offset, count)
#define ADD_ANY(offset, count)               \
    if (!add_any_wing_slot(&any, m, offset)) \
    cores[n_cores++] = (offset)
#define ADD_PLAIN(offset, count)                         \
    if (!add_wing_slot(&plain, m, offset, false, false)) \
    cores[n_cores++] = (offset)
    if (m->grade->fine || m->odd || any.has_pedestal) {
        FOR_EACH_SLOT(t, pieces, n, f, t->scheme->nodes, ADD_ANY, ADD_SHORT)
    } else {
        FOR_EACH_SLOT(t, pieces, n, f, SLOT, ADD_PLAIN, ADD_SHORT)
    }
#undef ADD_SHORT
#undef ADD_ANY
#undef ADD_PLAIN
    for (int i = 0; i < n_cores; i += MAX_CORE_SLOTS)
        add_core_slots(&any, m, cores + i,
                       n_cores - i < MAX_CORE_SLOTS ? n_cores - i : MAX_CORE_SLOTS);
}

INLINE void add_series_slot(const destination *to, const double *moments, int terms, double radius,
                            int offset, int n) {
    vec places[VECTORS], values[VECTORS];
    vmask inside[VECTORS];
    load_places(to->places + offset, n, places, inside);
    vec ratios[VECTORS];
    EACH_VECTOR ratios[v] = radius / (places[v] - to->centre);
    slot_polynomial(moments, terms, ratios, values);
    EACH_VECTOR values[v] *= ratios[v];
    deposit(to, offset, n, places, inside, values);
}

static void add_cluster(const tile *t, const range *pieces, int n, const cluster *k) {
    const destination to = destination_in(t, k->all.centre - t->origin, k->all.pedestal);
    const smoothness f =
        in_cells(t, (outline){to.centre, k->radius, k->all.extent + 0.25 * k->all.core,
                              .separation = t->scheme->separation});
#define ADD(offset, count) add_series_slot(&to, k->moments, CLUSTER_TERMS, k->radius, offset, count)
    FOR_EACH_SLOT(t, pieces, n, &f, t->scheme->nodes, ADD, ADD)
#undef ADD
}

/* From the outermost cut inward, each line joins a running series, which serves up to the next. */
static void add_stairs(const tile *t, range points, const chunk *c, const cluster *k, bool above) {
    const bundle *b = &k->all;
    destination to = destination_in(t, b->centre - t->origin, (straight_line){0, 0});
    double moments[CUT_TERMS] = {0},
           offset = above ? just_above(t->scheme->wing) : -t->scheme->wing;
    int cuts[SLOT + 1];
    for (int j = 0; j < b->count; j++)
        cuts[j + above] = tile_search(t, c->centres[b->first + j], offset);
    cuts[above ? 0 : b->count] = above ? points.begin : points.end;
    for (int step = 0; step < b->count; step++) {
        int j = above ? b->count - 1 - step : step, line = b->first + j;
        UNROLL
        for (int n = 0; n < CUT_TERMS; n++)
            moments[n] += k->cut_moments[n][j];
        if (to.has_pedestal) {
            to.pedestal.level += c->levels[line] + c->slopes[line] * (b->centre - c->centres[line]);
            to.pedestal.slope += c->slopes[line];
        }
        int i = cuts[j];
        for (; i + SLOT < cuts[j + 1]; i += SLOT)
            add_series_slot(&to, moments, CUT_TERMS, k->radius, i, SLOT);
        if (i < cuts[j + 1])
            add_series_slot(&to, moments, CUT_TERMS, k->radius, i, cuts[j + 1] - i);
    }
}

/* Lanes are lines here. A line is Re (1 - iY) (1/s - d^2 / (2 s^3)) / pi. */
INLINE void add_cuts_as(const tile *t, range points, const chunk *c, const bundle *b, bool plain) {
    const scheme *s = t->scheme;
    const double *places = t->places + points.begin;
    int n = points.end - points.begin, end = b->first + b->count;
    vec sums[MAX_CUT_POINTS];
    for (int p = 0; p < n; p++)
        sums[p] = v_set(0);
    for (int i = b->first; i < end; i += LANES) {
        vmask member = v_first(end - i);
        vec centre = v_select(member, v_load(c->centres + i), v_set(c->centres[i]));
        vec y = v_load(c->fields[FIELD_GAMMA0] + i), doppler = v_load(c->fields[FIELD_DOPPLER] + i);
        vec shift = v_keep(member, v_load(c->fields[FIELD_DELTA0] + i)), y2 = y * y;
        vec reach = v_max(v_set(s->wing), v_max(doppler, y) * s->wing_half_widths);
        reach = v_select(member, reach, v_set(-1));
        vec weight = v_load(c->strengths + i) * (1 / PI), h = doppler * doppler * (0.5 / LN2);
        vec first = weight * y, second = 3 * h * first, third = -4 * h * first * y2;
        for (int p = 0; p < n; p++) {
            vec distance = places[p] + t->origin - centre, x = distance - shift;
            vec r = 1.0 / v_fma(x, x, y2), value = r * v_fma(r, v_fma(r, third, second), first);
            if (!plain && c->mixing)
                value += weight * v_load(c->fields[FIELD_MIXING] + i) * x * r *
                         (1 - h * r * (4 * y2 * r - 1));
            if (!plain && c->levels)
                value =
                    v_less_pedestal(value, v_load(c->levels + i) + v_load(c->slopes + i) * distance,
                                    s->grade->tolerance);
            sums[p] += v_keep(v_abs(distance) <= reach, value);
        }
    }
    for (int p = 0; p < n; p++)
        t->sums[0][points.begin + p] += v_sum(sums[p]);
}

static void add_cuts(const tile *t, range points, const chunk *c, const bundle *b) {
    if (c->mixing || c->levels)
        add_cuts_as(t, points, c, b, false);
    else
        add_cuts_as(t, points, c, b, true);
}
