# Tests of line lists and of the two HDF5 formats.
check_LTLIBRARIES += tests/io/libcommon.la
tests_io_libcommon_la_SOURCES = tests/io/common.c tests/io/common.h
tests_io_libcommon_la_CPPFLAGS = $(CHECK_CPPFLAGS)

C_TESTS += tests/io/test_line_ranges tests/io/test_line_tables tests/io/test_writer \
	tests/io/test_resume tests/io/test_bit_rot tests/io/test_memory
tests_io_test_memory_SOURCES = tests/io/test_memory.c tests/guest/failing_malloc.c
tests_io_test_memory_CPPFLAGS = $(CHECK_CPPFLAGS) $(ARCHIVE_CFLAGS)
tests_io_test_memory_LDADD = tests/io/libcommon.la $(CHECK_LINK) $(ARCHIVE_LIBS)
tests_io_test_bit_rot_CPPFLAGS = $(CHECK_CPPFLAGS)
tests_io_test_bit_rot_LDADD = tests/io/libcommon.la $(CHECK_LINK)
tests_io_test_line_ranges_CPPFLAGS = $(CHECK_CPPFLAGS)
tests_io_test_line_ranges_LDADD = tests/io/libcommon.la $(CHECK_LINK)
tests_io_test_line_tables_CPPFLAGS = $(CHECK_CPPFLAGS)
tests_io_test_line_tables_LDADD = tests/io/libcommon.la $(CHECK_LINK)
tests_io_test_writer_CPPFLAGS = $(CHECK_CPPFLAGS)
tests_io_test_writer_LDADD = tests/io/libcommon.la $(CHECK_LINK)
tests_io_test_resume_CPPFLAGS = $(CHECK_CPPFLAGS)
tests_io_test_resume_LDADD = tests/io/libcommon.la $(CHECK_LINK)

check_PROGRAMS += tests/io/write_samples
tests_io_write_samples_CPPFLAGS = $(CHECK_CPPFLAGS)
tests_io_write_samples_LDADD = $(CHECK_LINK)

COMMAND_TESTS += tests/io/test_formats.py tests/io/test_damage.py
EXTRA_DIST += tests/io/version1/lines.h5 tests/io/version1/packed.h5 tests/io/version1/plain.h5
