# beyondvoigt.so: the numerics. Every C file below plugin/ belongs to it, and none needs a flag of
# its own, so that the Python package can build it too.
module_LTLIBRARIES += plugin/beyondvoigt.la
plugin_beyondvoigt_la_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/plugin
plugin_beyondvoigt_la_CFLAGS = $(AM_CFLAGS) -fno-math-errno
plugin_beyondvoigt_la_LDFLAGS = $(MODULE_LDFLAGS)
plugin_beyondvoigt_la_LIBADD = -lm
plugin_beyondvoigt_la_SOURCES = plugin/entry.c plugin/arithmetic.h plugin/boundary.c \
	plugin/boundary.h

include plugin/simd/local.mk
include plugin/faddeeva/local.mk
include plugin/profile/local.mk
include plugin/sum/local.mk
include plugin/line/local.mk
include plugin/xsec/local.mk
