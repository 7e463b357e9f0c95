/* The vector kernels that combine a single line's samples, and add them to a tile. */
#include "profile/value_kernel.h"
#include "sum/operations.h"

static void combine_rows(const weighted_row *rows, int n_rows, int n, double *restrict out) {
    int i = 0;
    for (; i + SLOT <= n; i += SLOT) {
        vec sum[VECTORS];
        EACH_VECTOR sum[v] = v_load(rows->values + i + v * LANES) * rows->weight;
        for (const weighted_row *row = rows + 1; row < rows + n_rows; row++)
            EACH_VECTOR sum[v] =
                v_fma(v_load(row->values + i + v * LANES), v_set(row->weight), sum[v]);
        store_slot(out + i, SLOT, sum);
    }
    if (i < n) {
        vec sum[VECTORS], values[VECTORS];
        EACH_VECTOR sum[v] = v_set(0);
        for (const weighted_row *row = rows; row < rows + n_rows; row++) {
            load_slot(row->values + i, (size_t)(n - i), values);
            EACH_VECTOR sum[v] = v_fma(values[v], v_set(row->weight), sum[v]);
        }
        store_slot(out + i, (size_t)(n - i), sum);
    }
}

static void add_slots(const double *restrict values, const int *offsets, int n,
                      double *restrict sums) {
    for (int j = 0; j < n; j++, values += SLOT) {
        double *sum = sums + offsets[j];
        EACH_VECTOR v_store(sum + v * LANES, v_load(sum + v * LANES) + v_load(values + v * LANES));
    }
}

static void gather_slots(const double *restrict places, const int *offsets, int n,
                         double *restrict out) {
    for (int j = 0; j < n; j++, out += SLOT)
        EACH_VECTOR v_store(out + v * LANES, v_load(places + offsets[j] + v * LANES));
}
