/* Brings a chunk's lines to the state, and lays them out in rows. */
#include "sum/chunk.h"

#include "boundary.h"
#include "sum/cluster.h"
#include "sum/group.h"

#include <stdlib.h>

enum {
    VOIGT_FIELDS = 1 << FIELD_DOPPLER | 1 << FIELD_GAMMA0 | 1 << FIELD_DELTA0 | 1 << FIELD_MIXING,
    ALL_FIELDS = (1 << N_FIELDS) - 1
};

/* Scales the lines, and gives the fields that any of them has. Those, and a Voigt line's, are then
 * filled in every batch. */
static bv_status scale_batches(const line_set *set, size_t first, int count, line_batch *batches,
                               unsigned *written, bv_error *error) {
    int n_batches = (count + BATCH_LINES - 1) / BATCH_LINES;
    *written = 0;
    for (int b = 0; b < n_batches; b++) {
        int done = b * BATCH_LINES, n = count - done < BATCH_LINES ? count - done : BATCH_LINES;
        bv_status status =
            set->scale(set->context, first + (size_t)done, (size_t)n, &batches[b], error);
        if (status)
            return status;
        *written |= batches[b].written;
    }
    unsigned needed = *written & ~VOIGT_FIELDS ? ALL_FIELDS : VOIGT_FIELDS;
    for (int b = 0; b < n_batches; b++)
        for (int f = 0; f < N_FIELDS; f++)
            if ((needed & ~batches[b].written) >> f & 1)
                memset(batches[b].fields[f], 0, sizeof batches[b].fields[f]);
    return BV_OK;
}

static bool allocate_rows(chunk *c, const scheme *s, bool beyond_voigt) {
    size_t length = ((size_t)c->n_lines + 2 * MAX_LANES - 1) / MAX_LANES * MAX_LANES;
    size_t n_rows = (beyond_voigt ? 3 + N_FIELDS : 6) + (s->pedestal ? 2 : 0);
    double *row = c->centres = malloc(n_rows * length * sizeof *row);
    if (!row)
        return false;
    for (size_t r = 1; r <= n_rows; r++)
        memset(row + r * length - (length - (size_t)c->n_lines), 0,
               (length - (size_t)c->n_lines) * sizeof *row);
    c->voigt_strengths = c->strengths = row += length;
    if (beyond_voigt)
        c->voigt_strengths = row += length;
    for (int f = 0; f < N_FIELDS; f++)
        if (beyond_voigt || VOIGT_FIELDS >> f & 1)
            c->fields[f] = row += length;
    if (s->pedestal) {
        c->levels = row += length;
        c->slopes = row + length;
    }
    return true;
}

static void gather_rows(chunk *c, const double *centres, const chunk_scratch *scratch) {
    for (int i = 0; i < c->n_lines; i++) {
        unsigned from = (unsigned)scratch->order[i], at = from % BATCH_LINES;
        const line_batch *batch = &scratch->batches[from / BATCH_LINES];
        c->centres[i] = centres[from];
        c->strengths[i] = batch->strength[at];
        c->fields[FIELD_DOPPLER][i] = batch->fields[FIELD_DOPPLER][at];
        c->fields[FIELD_GAMMA0][i] = batch->fields[FIELD_GAMMA0][at];
        c->fields[FIELD_DELTA0][i] = batch->fields[FIELD_DELTA0][at];
        c->fields[FIELD_MIXING][i] = batch->fields[FIELD_MIXING][at];
        if (c->fields[FIELD_GAMMA2]) {
            for (int f = FIELD_GAMMA2; f <= FIELD_KAPPA_IM; f++)
                c->fields[f][i] = batch->fields[f][at];
            c->voigt_strengths[i] = batch_line_is_voigt(batch, at) ? c->strengths[i] : 0;
        }
    }
}

static void find_pedestals(chunk *c, const scheme *s) {
    const profile_kernels *kernels = ISA_SELECT(profile_kernels);
    for (int i = 0; i < c->n_lines; i++) {
        shape_model m;
        double reach = chunk_reach(c, s, i), cuts[] = {-reach, reach}, values[2];
        chunk_model(c, s, i, &m);
        model_prepare(&m, fabs(reach * m.scale - fabs(m.shift)), reach * m.scale + fabs(m.shift));
        kernels->values(&m, 0, cuts, 2, values);
        straight_line pedestal = pedestal_through(values, reach);
        c->levels[i] = pedestal.level;
        c->slopes[i] = pedestal.slope;
    }
}

bv_status chunk_build(chunk *c, const scheme *s, const line_set *set, size_t first, int count,
                      chunk_scratch *scratch, bv_error *error) {
    unsigned written;
    *c = (chunk){0};
    bv_status status = scale_batches(set, first, count, scratch->batches, &written, error);
    if (status)
        return status;
    bool beyond_voigt = written & ~VOIGT_FIELDS;
    c->mixing = written >> FIELD_MIXING & 1;
    if (!order_lines(c, s, set->centres + first, count, beyond_voigt, scratch) ||
        !allocate_rows(c, s, beyond_voigt))
        return fail_memory(error);
    gather_rows(c, set->centres + first, scratch);
    if (s->pedestal)
        find_pedestals(c, s);
    for (int g = 0; g < c->n_groups; g++)
        merge_group(c, s, &c->groups[g]);
    return build_clusters(c, s) ? BV_OK : fail_memory(error);
}

void chunk_free(chunk *c) {
    free(c->centres);
    free(c->groups);
    free(c->clusters);
    free(c->series);
    free(c->cut_moments);
    *c = (chunk){0};
}
