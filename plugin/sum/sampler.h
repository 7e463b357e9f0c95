/* One line's values or derivatives at any places of a tile, by whichever profile was asked for. */
#ifndef PLUGIN_SUM_SAMPLER_H
#define PLUGIN_SUM_SAMPLER_H

#include "sum/chunk.h"
#include "sum/tile.h"

#define MAX_SAMPLES 256

typedef double samples[N_DERIVATIVES][MAX_SAMPLES];

typedef struct {
    const tile *tile;
    int n_channels, n_parameters;
    double centre; /* as a place */
    double reach, strength;
    bool has_width; /* another module's line may have none that we know of */
    shape_model model;
    line_slopes slopes;
    double shape[MAX_PARAMETERS]; /* for another module's profile */
    /* How fast the strength and each parameter change, in each channel. */
    double strength_rates[N_DERIVATIVES], rates[N_DERIVATIVES][MAX_PARAMETERS];
    bool varies[MAX_PARAMETERS];
    straight_line pedestals[N_DERIVATIVES];
} sampler;

/* Takes a line of batches[0], and its derivatives from the batches that follow. The sampler's tile
 * and number of channels are set. No place will be nearer to the centre than the given distance. */
bv_status sampler_start(sampler *line, const line_batch *batches, size_t at, double centre,
                        double nearest, bv_error *error);

/* Up to MAX_SAMPLES places in each channel, less any pedestal. */
bv_status sample(const sampler *line, const double *places, int n, samples out, bv_error *error);

#endif
