# Tests of the text importers, through a program that prints what they find.
check_PROGRAMS += tests/import/show
tests_import_show_SOURCES = tests/import/show.c $(IMPORT_SOURCES) hdf5io/boundary.c hdf5io/room.c
tests_import_show_CPPFLAGS = $(hdf5io_beyondvoigt_hdf5_la_CPPFLAGS)
tests_import_show_LDFLAGS = $(AM_LDFLAGS) \
	-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=strdup,--wrap=strndup
tests_import_show_LDADD = $(ARCHIVE_LIBS) $(JANSSON_LIBS) $(XXHASH_LIBS) -lz -lm

COMMAND_TESTS += tests/import/test_text.py tests/import/test_lines.py tests/import/test_exomol.py \
	tests/import/test_atmosphere.py tests/import/test_numbers.py tests/import/test_real_files.py \
	tests/import/test_memory.py
EXTRA_DIST += tests/import/samples.py tests/fuzz
