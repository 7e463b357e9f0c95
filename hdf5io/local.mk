# beyondvoigt_hdf5.so: all file input and output.
module_LTLIBRARIES += hdf5io/beyondvoigt_hdf5.la
hdf5io_beyondvoigt_hdf5_la_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/hdf5io $(HDF5_CFLAGS) \
	$(ARCHIVE_CFLAGS) $(JANSSON_CFLAGS) $(XXHASH_CFLAGS)
# HDF5 and the libraries under it do not survive being unloaded, so the module stays once loaded.
hdf5io_beyondvoigt_hdf5_la_LDFLAGS = $(MODULE_LDFLAGS) -Wl,-z,nodelete
hdf5io_beyondvoigt_hdf5_la_LIBADD = $(HDF5_LIBS) $(ARCHIVE_LIBS) $(JANSSON_LIBS) $(XXHASH_LIBS) -lm
hdf5io_beyondvoigt_hdf5_la_SOURCES = \
	hdf5io/arithmetic.h hdf5io/boundary.c hdf5io/boundary.h hdf5io/disk.c hdf5io/disk.h \
	hdf5io/entry.c \
	hdf5io/format.c hdf5io/format.h hdf5io/h5.c hdf5io/h5.h hdf5io/h5_driver.c \
	hdf5io/h5_write.c hdf5io/heap.c hdf5io/heap.h hdf5io/journal.c hdf5io/journal.h \
	hdf5io/journal_open.c hdf5io/layout.c hdf5io/layout.h hdf5io/layout_write.c \
	hdf5io/pool.c hdf5io/pool.h hdf5io/reader.c hdf5io/reader.h hdf5io/room.c hdf5io/room.h \
	hdf5io/staged.c \
	hdf5io/staged.h hdf5io/stored.h hdf5io/stored_names.c hdf5io/stored_open.c \
	hdf5io/stored_read.c hdf5io/writer.c hdf5io/writer.h hdf5io/writer_compress.c \
	hdf5io/lines/catalogue.c hdf5io/lines/catalogue.h hdf5io/lines/file.h \
	hdf5io/lines/file_columns.c hdf5io/lines/file_groups.c hdf5io/lines/file_read.c \
	hdf5io/lines/file_write.c hdf5io/lines/list.c hdf5io/lines/list.h hdf5io/lines/merge.c \
	hdf5io/lines/merge.h hdf5io/lines/order.c hdf5io/lines/range.c \
	hdf5io/lines/repeats.c hdf5io/lines/repeats.h hdf5io/lines/run.c \
	hdf5io/lines/run.h hdf5io/lines/sorter.c hdf5io/lines/sorter.h hdf5io/lines/summary.c

include hdf5io/import/local.mk
include hdf5io/export/local.mk
include tests/io/local.mk
