/* Chooses and prepares the closed form for a line's core. */
#ifndef PLUGIN_PROFILE_CORE_H
#define PLUGIN_PROFILE_CORE_H

#include "profile/model.h"

/* The core must hold until |s| squared is reach2. slopes is NULL unless a gradient is wanted. */
void core_prepare(shape_model *m, double reach2, const line_slopes *slopes);

/* The error of W in the core of a merged group, relative to Re W, at y in Doppler units. */
double core_taylor_error(double y);

#endif
