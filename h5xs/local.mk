# h5xs: the command. It reaches the modules through the ABI alone.
bin_PROGRAMS += h5xs/h5xs
h5xs_h5xs_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/h5xs
h5xs_h5xs_LDADD = abi/libbeyondvoigt.la -ldl -lm
h5xs_h5xs_SOURCES = h5xs/main.c h5xs/commands.c h5xs/convert.c h5xs/plugins.c \
	h5xs/frame/advice.c h5xs/frame/advice.h \
	h5xs/frame/columns.h h5xs/frame/command.c h5xs/frame/command.h h5xs/frame/help.c \
	h5xs/frame/line_input.c h5xs/frame/line_input.h \
	h5xs/frame/message.c h5xs/frame/message.h \
	h5xs/frame/modules.c h5xs/frame/modules.h \
	h5xs/frame/parse.c h5xs/frame/parse.h \
	h5xs/frame/paths.c h5xs/frame/paths.h \
	h5xs/frame/watch.c h5xs/frame/watch.h \
	h5xs/compute/grid.c h5xs/compute/grid.h \
	h5xs/compute/job.c h5xs/compute/job.h \
	h5xs/compute/ledger.c h5xs/compute/ledger.h \
	h5xs/compute/levels.c h5xs/compute/levels.h h5xs/compute/mixture.c \
	h5xs/compute/options.c h5xs/compute/options.h \
	h5xs/compute/record.c h5xs/compute/record.h \
	h5xs/compute/run.c h5xs/compute/run.h \
	h5xs/compute/molecules.c h5xs/compute/molecules.h h5xs/compute/partition.c \
	h5xs/compute/slices.c h5xs/compute/slices.h \
	h5xs/compute/steps.c h5xs/compute/steps.h \
	h5xs/compute/survey.c h5xs/compute/survey.h \
	h5xs/compute/tally.c h5xs/compute/tally.h \
	h5xs/compute/team.c h5xs/compute/team.h h5xs/compute/launch.c h5xs/mpi/transport.h

# The transport is no plugin, so it lies in a folder that the loader does not search.
transportdir = $(moduledir)/h5xs
if HAVE_MPI
TRANSPORT_FOLDER = $(transportdir)
transport_LTLIBRARIES = h5xs/h5xs_mpi.la
h5xs_h5xs_mpi_la_SOURCES = h5xs/mpi/transport.c h5xs/mpi/transport.h
h5xs_h5xs_mpi_la_CPPFLAGS = $(h5xs_h5xs_CPPFLAGS) $(MPI_CFLAGS)
h5xs_h5xs_mpi_la_LDFLAGS = $(MODULE_LDFLAGS)
h5xs_h5xs_mpi_la_LIBADD = $(MPI_LIBS)
endif

nodist_h5xs_h5xs_SOURCES = h5xs/transport_folder.c
CLEANFILES += h5xs/transport_folder.c
h5xs/transport_folder.c: always
	@$(MKDIR_P) h5xs && echo 'const char transport_folder[] = "$(TRANSPORT_FOLDER)";' >$@.new
	@$(REPLACE_IF_CHANGED)

include h5xs/view.mk
include tests/command/local.mk
