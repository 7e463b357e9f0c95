/* The descriptors of the built-in profiles, and the evaluators that they share. */
#ifndef PLUGIN_PROFILE_REGISTRY_H
#define PLUGIN_PROFILE_REGISTRY_H

#include "profile/profile.h"

/* The modified Hartmann-Tran profile's own parameter. */
enum { SHAPE_ALPHA = N_STANDARD_PARAMETERS, N_BUILTIN_PARAMETERS };

/* Up to this, no intermediate result overflows. */
#define LARGEST_PARAMETER 1e50

/* Each is its own descriptor's context. */
typedef struct {
    bv_profile descriptor;
    unsigned takes; /* one bit for each parameter */
    const char *names[N_BUILTIN_PARAMETERS], *columns[N_BUILTIN_PARAMETERS];
    double least[N_BUILTIN_PARAMETERS], most[N_BUILTIN_PARAMETERS];
} builtin_profile;

extern const builtin_profile builtin_profiles[PROFILE_AUTO];
extern const char *const parameter_names[N_BUILTIN_PARAMETERS];

/* As profile_fields, but gives the centre, then the fields, then alpha. names are what the
 * caller calls the parameters. */
bv_status builtin_fields(const builtin_profile *p, const double *given, size_t n_shape,
                         const char *const *names, double shape[N_BUILTIN_PARAMETERS],
                         bv_error *error);

/* As in bv_profile and bv_profiles_interface. */
void builtin_init_options(bv_profile_options *options, size_t size);
bv_status builtin_evaluate(const void *context, const double *shape, size_t n_shape,
                           const bv_profile_options *options, const double *wavenumbers, size_t n,
                           double *absorption, double *dispersion, bv_error *error);
bv_status builtin_evaluate_reduced(const void *context, double y, double q, double zeta,
                                   const bv_profile_options *options, const double *x, size_t n,
                                   double *re, double *im, bv_error *error);
bv_status builtin_gradient(const void *context, const double *shape, size_t n_shape,
                           const bv_profile_options *options, const double *wavenumbers, size_t n,
                           double *absorption, double *const *gradient, bv_error *error);

#endif
