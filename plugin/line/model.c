/* Which parameters of a line a profile takes. */
#include "line/model.h"

#include "boundary.h"

/* A value with its exponent or slope. */
#define LAW(value) (BIT(value) | BIT((value) + 1))

#define COLLISIONS (LAW(GAMMA0) | LAW(DELTA0))
#define SPEED (LAW(GAMMA2) | LAW(DELTA2))

static const struct {
    const char *name;
    unsigned takes;
    set_order order;
} built_in[] = {
    [PROFILE_DOPPLER] = {"doppler", 0, BASIC_ONLY},
    [PROFILE_LORENTZ] = {"lorentz", COLLISIONS, BASIC_ONLY},
    [PROFILE_VOIGT] = {"voigt", COLLISIONS, BASIC_ONLY},
    [PROFILE_RAUTIAN] = {"rautian", COLLISIONS | LAW(NU_VC), BASIC_ONLY},
    [PROFILE_SDV] = {"sdv", COLLISIONS | SPEED, SDV_FIRST},
    [PROFILE_SDR] = {"sdr", COLLISIONS | SPEED | LAW(NU_VC), SDV_FIRST},
    [PROFILE_HT] = {"ht", COLLISIONS | SPEED | LAW(NU_VC) | BIT(ETA), HT_FIRST},
    [PROFILE_MHT] = {"mht", COLLISIONS | SPEED | LAW(NU_VC) | BIT(NU_VC_IM) | BIT(ALPHA),
                     SDV_FIRST},
    [PROFILE_AUTO] = {"auto", COLLISIONS | SPEED | LAW(NU_VC) | BIT(ETA), HT_FIRST},
};

bool model_takes_standard(const line_model *model, size_t index) {
    const bv_profile *profile = &model->foreign;
    return index < profile->first_own && index < profile->n_parameters &&
           profile->parameters[index];
}

const char *model_own_column(const line_model *model, size_t index) {
    const bv_profile *profile = &model->foreign;
    size_t element = profile->first_own + index;
    return profile->parameters[element] && profile->columns ? profile->columns[element] : NULL;
}

static own_source source_of(const char *column) {
    if (!column)
        return OWN_NONE;
    if (same_name(column, BV_COLUMN_TEMPERATURE))
        return OWN_TEMPERATURE;
    if (same_name(column, BV_COLUMN_PRESSURE))
        return OWN_PRESSURE;
    for (const char *at = column; *at; at++)
        if (is_broadener_mark(column, at))
            return OWN_PER_BROADENER;
    return OWN_COLUMN;
}

static bv_status adopt_foreign(const bv_profile *theirs, line_model *model, bv_error *error) {
    bv_profile *profile = &model->foreign;
    bv_status status = adopt_struct(profile, sizeof *profile, theirs, "bv_profile", error);
    if (status)
        return status;
    if (!profile->name || !profile->parameters || !profile->evaluate)
        return fail(error, BV_ERROR_ARGUMENT,
                    "the profile's descriptor lacks its name, its parameters or evaluate");
    model->name = profile->name;
    for (size_t i = N_STANDARD_PARAMETERS; i < profile->n_parameters; i++)
        if (model_takes_standard(model, i))
            return fail(
                error, BV_ERROR_UNSUPPORTED,
                "profile '%s' takes '%s' as a standard parameter, which beyondvoigt " BV_VERSION
                " does not know; install a newer release",
                profile->name, profile->parameters[i]);
    if (profile->n_parameters > MAX_PARAMETERS)
        return fail(error, BV_ERROR_UNSUPPORTED,
                    "profile '%s' has a shape of %zu elements, and a sum serves at most %d",
                    profile->name, profile->n_parameters, MAX_PARAMETERS);
    if (profile->n_parameters > profile->first_own)
        model->n_own = profile->n_parameters - profile->first_own;
    if (model->n_own > MAX_OWN_PARAMETERS)
        return fail(error, BV_ERROR_UNSUPPORTED,
                    "profile '%s' has %zu parameters of its own, and a sum serves at most %d",
                    profile->name, model->n_own, MAX_OWN_PARAMETERS);
    return BV_OK;
}

static void describe_foreign(line_model *model) {
    static const unsigned behind[N_STANDARD_PARAMETERS] = {
        [BV_SHAPE_GAMMA0] = LAW(GAMMA0), [BV_SHAPE_DELTA0] = LAW(DELTA0),
        [BV_SHAPE_GAMMA2] = LAW(GAMMA2), [BV_SHAPE_DELTA2] = LAW(DELTA2),
        [BV_SHAPE_NU_VC] = LAW(NU_VC),   [BV_SHAPE_NU_VC_IM] = BIT(NU_VC_IM) | BIT(NU_VC_EXPONENT),
        [BV_SHAPE_ETA] = BIT(ETA)};
    for (size_t i = 0; i < N_STANDARD_PARAMETERS; i++)
        if (model_takes_standard(model, i))
            model->takes |= behind[i];
    for (size_t i = 0; i < model->n_own; i++) {
        model->own[i] = source_of(model_own_column(model, i));
        if (model->own[i] == OWN_PER_BROADENER)
            model->takes |= BIT(FIRST_OWN + i);
    }
    model->has_doppler = model_takes_standard(model, BV_SHAPE_DOPPLER_WIDTH);
    model->can_mix = model_takes_standard(model, BV_SHAPE_MIXING);
    if (model->takes & SPEED)
        model->order = model->takes & BIT(ETA) ? HT_FIRST : SDV_FIRST;
}

bv_status model_describe(const bv_profile *profile, bool mixing, line_model *model,
                         bv_error *error) {
    *model = (line_model){.kind = profile_kind_of(profile), .order = BASIC_ONLY};
    if (model->kind == PROFILE_FOREIGN) {
        bv_status status = adopt_foreign(profile, model, error);
        if (status)
            return status;
        describe_foreign(model);
    } else {
        model->name = built_in[model->kind].name;
        model->takes = built_in[model->kind].takes;
        model->order = built_in[model->kind].order;
        model->has_doppler = model->kind != PROFILE_LORENTZ;
        model->can_mix = true;
    }
    if (mixing && !model->can_mix)
        return fail(error, BV_ERROR_UNSUPPORTED,
                    "profile '%s' takes no mixing coefficient; turn line mixing off", model->name);
    if (mixing)
        model->takes |= LAW(MIXING);
    model->reads = model->takes | (model->takes ? BIT(GAMMA0) : 0) |
                   (model->takes & BIT(DELTA2) ? BIT(DELTA0) : 0);
    return BV_OK;
}
