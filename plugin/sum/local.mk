plugin_beyondvoigt_la_SOURCES += \
	plugin/sum/add_kernel.h \
	plugin/sum/chunk.c \
	plugin/sum/chunk.h \
	plugin/sum/cluster.c \
	plugin/sum/cluster.h \
	plugin/sum/cover.h \
	plugin/sum/each_line.c \
	plugin/sum/grid.h \
	plugin/sum/group.c \
	plugin/sum/group.h \
	plugin/sum/kernels.h \
	plugin/sum/merge_kernel.h \
	plugin/sum/operations.h \
	plugin/sum/pedestal.h \
	plugin/sum/sampler.c \
	plugin/sum/sampler.h \
	plugin/sum/scheme.c \
	plugin/sum/scheme.h \
	plugin/sum/sum.c \
	plugin/sum/sum.h \
	plugin/sum/team.c \
	plugin/sum/team.h \
	plugin/sum/tile.c \
	plugin/sum/tile.h \
	plugin/sum/tile_kernel.h \
	plugin/sum/walk.c \
	plugin/sum/walk.h
