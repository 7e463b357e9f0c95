/* Splits what a line or a cluster reaches into the largest boxes on which it is smooth, and the
 * points that are left. */
#ifndef PLUGIN_SUM_COVER_H
#define PLUGIN_SUM_COVER_H

#include "sum/tile.h"

/* Where a function is smooth, in cells. A box may stand for it if it is no wider than free_width;
 * or else if it lies outside the core, and is at most growth times as wide as its distance from
 * the singularities, which lie within spread of the centre. */
typedef struct {
    double centre, core, spread, free_width, growth;
} smoothness;

/* The boxes on one side of a centre, from the nearest outward. Below the centre, cells count
 * backward, so that one rule serves both sides. */
typedef struct {
    int at, end, mirror;
    int free_width, outside; /* the first cell outside the core */
    int allowed, growth;     /* in units of 1 / WIDTH_UNIT */
} box_walk;

/* A range of cells or points, cut into boxes and three ranges that are left. */
typedef struct {
    box_walk sides[2];
    range left[3];
} cover;

#define WIDTH_UNIT 4096

/* A line's own geometry, as places and distances: singularities lie at least depth off the axis. */
typedef struct {
    double centre, core, spread, depth, free_half_width, separation;
} outline;

/* least_y is the width of the narrowest line in a merged group, and otherwise the line's y. */
static inline outline line_outline(const scheme *s, const shape_model *m, double centre,
                                   double least_y) {
    double unit = 1 / m->scale, core = sqrt(model_gaussian_reach2(m));
    double spread = 0.9 * m->d + m->blur, depth = least_y, separation = s->separation;
    double step = m->d > 0 ? s->gaussian_step * m->d * m->d / core : 0;
    if (!m->voigt) {
        double slowest = m->y - 1.5 * creal(m->q);
        depth = smaller(depth, slowest + smaller(creal(m->zeta), -1.5 * creal(m->kappa)));
        depth = larger(depth, 0);
        spread += 0.5 * m->d + 3 * fabs(cimag(m->q)) + fabs(cimag(m->zeta));
        double narrowing = rough_abs(m->zeta);
        if (narrowing > 2.2 * m->y) { /* the wing may then fall as the fourth power */
            separation *= 1.5;
            step *= m->d / (m->d + 4 * narrowing);
        }
    }
    return (outline){centre - m->shift * unit,
                     core * unit,
                     spread * unit,
                     depth * unit,
                     larger(depth / separation, step) * unit,
                     separation};
}

static inline smoothness in_cells(const tile *t, outline f) {
    return (smoothness){tile_cells(t, f.centre), f.core * t->per_cell, f.spread * t->per_cell,
                        2 * f.free_half_width * t->per_cell, 2 / (f.separation - 1)};
}

static inline int clamp_cell(double cells, int low, int high) {
    return (int)smaller(larger(cells, low), high);
}

/* Every one of the cells may be a box. */
static inline box_walk start_walk(const smoothness *f, range cells, bool below) {
    if (cells.begin >= cells.end)
        return (box_walk){0};
    double centre = below ? -f->centre : f->centre, growth = f->growth * WIDTH_UNIT;
    int at = below ? -cells.end : cells.begin, end = below ? -cells.begin : cells.end;
    return (box_walk){at,
                      end,
                      below ? -1 : 0,
                      clamp_cell(f->free_width, 1, 1 << MAX_LEVELS),
                      at + clamp_cell(centre + f->core - at + 1, 0, end - at),
                      clamp_cell((at - centre - f->spread) * growth, -(1 << 29), 1 << 29) - 1,
                      (int)growth};
}

/* The offset of the next box's nodes: the largest box that is aligned, allowed and within the end.
 */
static inline int next_box(box_walk *w, const int *level_start, int nodes) {
    int width = w->at >= w->outside ? w->allowed >> 12 : 0;
    _Static_assert(WIDTH_UNIT == 1 << 12, "the shift divides by the unit");
    width = width > w->free_width ? width : w->free_width;
    width = width < w->end - w->at ? width : w->end - w->at;
    int level = __builtin_ctz((unsigned)w->at | 0x80000000u >> __builtin_clz((unsigned)width));
    int box = (w->at >> level) ^ w->mirror;
    w->at += 1 << level;
    w->allowed += w->growth << level;
    return level_start[level] + box * nodes;
}

/* Starts the walks over a range of cells, and gives the cells that no box can cover. */
static inline range cover_cells(const smoothness *f, range cells, box_walk sides[2]) {
    range rough;
    if (f->free_width >= 1) { /* the sides meet at the edge of a box of that width */
        int width = 1 << (int)smaller(rough_log2(f->free_width), MAX_LEVELS);
        int split = clamp_cell(f->centre + 0.5 * width, 0, cells.end + width) & -width;
        rough.begin = rough.end = clamp_cell(split, cells.begin, cells.end);
    } else {
        double distance = larger(f->core, f->spread + 1 / f->growth);
        rough.begin = clamp_cell(f->centre - distance, cells.begin, cells.end);
        rough.end = clamp_cell(f->centre + distance + 1, cells.begin, cells.end);
    }
    sides[0] = start_walk(f, (range){cells.begin, rough.begin}, true);
    sides[1] = start_walk(f, (range){rough.end, cells.end}, false);
    return rough;
}

/* The points are not empty. */
static inline void cover_points(const tile *t, const smoothness *f, range points, cover *c) {
    const int *start = t->cell_start;
    range cells = {tile_cell_of(t, points.begin),
                   points.end == t->n ? t->n_cells : tile_cell_of(t, points.end)};
    cells.begin += start[cells.begin] < points.begin;
    c->left[0] = c->left[2] = (range){0, 0};
    c->left[1] = points;
    c->sides[0].at = c->sides[0].end = c->sides[1].at = c->sides[1].end = 0;
    if (cells.begin >= cells.end)
        return;
    range rough = cover_cells(f, cells, c->sides);
    if (rough.begin > cells.begin) {
        c->left[0] = (range){points.begin, start[cells.begin]};
        c->left[1].begin = start[rough.begin];
    }
    if (rough.end < cells.end) {
        c->left[2] = (range){start[cells.end], points.end};
        c->left[1].end = start[rough.end];
    }
}

#endif
