/* Adds lines to a tile one by one: at boxes where they are smooth, and elsewhere at the points
 * themselves or, for bin means, by quadrature. */
#include "boundary.h"
#include "sum/operations.h"
#include "sum/sampler.h"
#include "sum/walk.h"

enum { MAX_SLOTS = MAX_SAMPLES / SLOT };

static bv_status add_boxes(const sampler *line, box_walk sides[2], bv_error *error) {
    const tile *t = line->tile;
    const sum_operations *operations = ISA_SELECT(sum_operations);
    int nodes = t->scheme->nodes;
    while (sides[0].at < sides[0].end || sides[1].at < sides[1].end) {
        int slots[MAX_SLOTS], n = 0;
        for (box_walk *w = sides; w < sides + 2; w++)
            while (w->at < w->end && n < MAX_SLOTS)
                for (int box = next_box(w, t->level_start, nodes), j = 0; j < nodes; j += SLOT)
                    slots[n++] = box + j;
        double places[MAX_SAMPLES];
        samples values;
        operations->gather_slots(t->places, slots, n, places);
        bv_status status = sample(line, places, n * SLOT, values, error);
        if (status)
            return status;
        for (int c = 0; c < line->n_channels; c++)
            operations->add_slots(values[c], slots, n, t->sums[c]);
    }
    return BV_OK;
}

static bv_status add_points(const sampler *line, range points, bv_error *error) {
    const tile *t = line->tile;
    for (int first = points.begin; first < points.end; first += MAX_SAMPLES) {
        int n = points.end - first < MAX_SAMPLES ? points.end - first : MAX_SAMPLES;
        samples values;
        bv_status status = sample(line, t->places + first, n, values, error);
        if (status)
            return status;
        for (int c = 0; c < line->n_channels; c++)
            for (int i = 0; i < n; i++)
                t->sums[c][first + i] += values[c][i];
    }
    return BV_OK;
}

/* The widest Gauss panel that may start at a place. Its rule has twice the degree of a box, so it
 * may stand nearer to a singularity. */
static double panel_width(const sampler *line, const outline *f, double place) {
    const shape_model *m = &line->model;
    double separation = m->grade->fine ? 3.5 : 2, distance = fabs(place - f->centre);
    double d = m->d / m->scale, narrowed = d * m->d / (m->d + 2 * rough_abs(m->zeta) + 1e-300);
    double in_core = narrowed / (separation * (1 + smaller(distance, f->core) / (4 * d + 1e-300)));
    double outside = smaller((distance - f->spread) / (separation + 1), (distance - f->core) / 2);
    double least = larger(1e-5 / m->scale, 1e-14 * fabs(place));
    return 2 * larger(larger(f->depth / separation, in_core), larger(outside, least));
}

static int bin_of(const tile *t, double place) {
    int bin = tile_guess(t, place);
    while (bin + 1 < t->n && t->edges[bin + 1] <= place)
        bin++;
    while (bin > 0 && t->edges[bin] > place)
        bin--;
    return bin;
}

/* Adds the line's integral between two places to the bins there. */
static bv_status integrate(const sampler *line, const outline *f, double from, double to,
                           bv_error *error) {
    const tile *t = line->tile;
    for (int bin = from < to ? bin_of(t, from) : 0; from < to;) {
        double places[MAX_SAMPLES], half_widths[MAX_SLOTS];
        int bins[MAX_SLOTS], n = 0;
        for (; n < MAX_SLOTS && from < to; n++) {
            double end = smaller(smaller(to, t->edges[bin + 1]), from + panel_width(line, f, from));
            half_widths[n] = 0.5 * (end - from);
            for (int i = 0; i < SLOT; i++)
                places[n * SLOT + i] = from + half_widths[n] * (1 + gauss_nodes[i]);
            bins[n] = bin;
            bin += end == t->edges[bin + 1];
            from = end;
        }
        samples values;
        bv_status status = sample(line, places, n * SLOT, values, error);
        if (status)
            return status;
        for (int c = 0; c < line->n_channels; c++)
            for (int j = 0; j < n; j++) {
                double sum = 0;
                for (int i = 0; i < SLOT; i++)
                    sum += gauss_weights[i] * values[c][j * SLOT + i];
                t->sums[c][bins[j]] += half_widths[j] * sum;
            }
    }
    return BV_OK;
}

static double cell_edge(const tile *t, int cell) {
    return cell < t->n_cells ? t->left + cell * t->cell : t->edges[t->n];
}

static bv_status add_to_bins(const sampler *line, bv_error *error) {
    const tile *t = line->tile;
    if (!line->has_width)
        return fail(
            error, BV_ERROR_UNSUPPORTED,
            "bin means need a profile that takes a Doppler width or gamma0; leave them out");
    outline f = line_outline(t->scheme, &line->model, line->centre, line->model.y);
    double from = larger(line->centre - line->reach, t->edges[0]);
    double to = smaller(line->centre + line->reach, t->edges[t->n]);
    if (from >= to)
        return BV_OK;
    range cells = {from > t->edges[0] ? (int)tile_cells(t, from) + 1 : 0,
                   to < t->edges[t->n] ? (int)(tile_cells(t, to) * (1 - 1e-15)) : t->n_cells};
    if (!t->scheme->boxes || cells.begin >= cells.end)
        return integrate(line, &f, from, to, error);
    box_walk sides[2];
    smoothness smooth = in_cells(t, f);
    range rough = cover_cells(&smooth, cells, sides);
    double bounds[] = {from,
                       cell_edge(t, cells.begin),
                       cell_edge(t, rough.begin),
                       cell_edge(t, rough.end),
                       cell_edge(t, cells.end),
                       to};
    bv_status status = add_boxes(line, sides, error);
    for (int i = 0; !status && i < 6; i += 2)
        status = integrate(line, &f, bounds[i], bounds[i + 1], error);
    return status;
}

static bv_status add_to_points(const sampler *line, double centre, bv_error *error) {
    const tile *t = line->tile;
    range window = tile_window(t, centre, line->reach);
    cover parts = {.left = {window}};
    if (t->scheme->boxes && line->has_width && window.begin < window.end) {
        smoothness f =
            in_cells(t, line_outline(t->scheme, &line->model, line->centre, line->model.y));
        cover_points(t, &f, window, &parts);
    }
    bv_status status = add_boxes(line, parts.sides, error);
    for (int i = 0; !status && i < 3; i++)
        status = add_points(line, parts.left[i], error);
    return status;
}

static bv_status add_line(sampler *line, const line_batch *batches, size_t at, double centre,
                          bv_error *error) {
    const tile *t = line->tile;
    const double(*fields)[BATCH_LINES] = batches->fields;
    double place = centre - t->origin;
    double distance = larger(t->left - place, place - t->left - t->n_cells * t->cell);
    double reach = scheme_reach(
        t->scheme, batches->written >> FIELD_DOPPLER & 1 ? fields[FIELD_DOPPLER][at] : 0,
        batches->written >> FIELD_GAMMA0 & 1 ? fields[FIELD_GAMMA0][at] : 0);
    if (batches->strength[at] == 0 || distance > reach + 1e-14 * fabs(centre))
        return BV_OK;

    bv_status status = sampler_start(line, batches, at, centre, distance, error);
    if (status)
        return status;
    return t->scheme->average ? add_to_bins(line, error) : add_to_points(line, centre, error);
}

bv_status add_each_line(const tile *t, const line_set *set, size_t first, size_t end,
                        line_batch *batches, bv_error *error) {
    sampler line;
    line.tile = t;
    for (size_t start = first - first % BATCH_LINES; start < end; start += BATCH_LINES) {
        size_t count = end - start < BATCH_LINES ? end - start : BATCH_LINES;
        bv_status status = set->scale(set->context, start, count, batches, error);
        line.n_channels = t->scheme->derivatives ? 0 : 1;
        for (int by = 0; !status && t->scheme->derivatives && by < N_DERIVATIVES; by++)
            if (set->derivatives[by])
                set->differentiate(set->context, by, start, count, &batches[++line.n_channels]);
        for (size_t i = start < first ? first : start; !status && i < start + count; i++)
            status = add_line(&line, batches, i - start, set->centres[i], error);
        if (status)
            return status;
    }
    return BV_OK;
}
