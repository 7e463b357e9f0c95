plugin_beyondvoigt_la_SOURCES += \
	plugin/profile/coefficients.c \
	plugin/profile/coefficients.h \
	plugin/profile/coefficients.inc \
	plugin/profile/core.c \
	plugin/profile/core.h \
	plugin/profile/core_kernel.h \
	plugin/profile/evaluate.c \
	plugin/profile/evaluate.h \
	plugin/profile/gradient_kernel.h \
	plugin/profile/kernels.h \
	plugin/profile/model.c \
	plugin/profile/model.h \
	plugin/profile/named.c \
	plugin/profile/named.h \
	plugin/profile/profile.h \
	plugin/profile/registry.c \
	plugin/profile/registry.h \
	plugin/profile/rows.c \
	plugin/profile/rows.h \
	plugin/profile/sdr_kernel.h \
	plugin/profile/series.c \
	plugin/profile/series.h \
	plugin/profile/series_body.h \
	plugin/profile/shape.c \
	plugin/profile/value_kernel.h \
	plugin/profile/w_kernel.h \
	plugin/profile/wing.c \
	plugin/profile/wing.h
EXTRA_DIST += plugin/profile/generate.py
