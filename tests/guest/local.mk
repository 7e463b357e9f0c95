# Tests of the ABI, the loader and the bindings, and of the modules as guests in a host.
C_TESTS += tests/guest/conduct tests/guest/threads tests/guest/memory tests/guest/old_host
COMMAND_TESTS += tests/guest/test_loader.py tests/guest/test_abi.py
LIBRARY_TESTS += tests/guest/test_bindings.py
EXTRA_DIST += abi/layout.txt tests/guest/header.py tests/guest/hosts.py tests/guest/binding.f90 \
	tests/guest/relinked.f90

check_LTLIBRARIES += tests/guest/libjob.la
tests_guest_libjob_la_SOURCES = tests/guest/job.c tests/guest/job.h
tests_guest_libjob_la_CPPFLAGS = $(CHECK_CPPFLAGS)
GUEST_LINK = tests/guest/libjob.la abi/libbeyondvoigt.la $(CHECK_LINK)

tests_guest_conduct_CPPFLAGS = $(CHECK_CPPFLAGS)
tests_guest_conduct_LDADD = $(GUEST_LINK)
tests_guest_threads_CPPFLAGS = $(CHECK_CPPFLAGS)
tests_guest_threads_LDADD = $(GUEST_LINK)
tests_guest_old_host_CPPFLAGS = $(CHECK_CPPFLAGS)
tests_guest_old_host_LDADD = $(GUEST_LINK)
tests_guest_memory_SOURCES = tests/guest/memory.c tests/guest/failing_malloc.c \
	tests/guest/failing_malloc.h
tests_guest_memory_CPPFLAGS = $(CHECK_CPPFLAGS)
tests_guest_memory_LDADD = $(GUEST_LINK)

check_PROGRAMS += tests/guest/discover
tests_guest_discover_LDADD = abi/libbeyondvoigt.la

AM_TESTS_ENVIRONMENT += export CC='$(CC)' GFORTRAN='$(GFORTRAN)' JULIA='$(JULIA)';

# Where the system has no locale sources, the test that needs this says so.
check_DATA = tests/guest/locales
tests/guest/locales:
	$(AM_V_GEN)$(MKDIR_P) $@ && { localedef -i de_DE -f ISO-8859-1 $@/de_DE || :; }

# ThreadSanitizer needs all of our code built for it, and cannot be combined with the other two.
PHONY_TARGETS += check-tsan clean-guest
TSAN_CC = $(CC) $(CPPFLAGS) -std=c11 -ffp-contract=off -fvisibility=hidden -pthread -O1 -g \
	-fsanitize=thread $(LDFLAGS)
check-tsan: abi/installed_folder.c
	@$(MKDIR_P) tests/guest/tsan
	c_files() { for file; do case $$file in *.c) echo "$(srcdir)/$$file";; esac; done; }; \
	$(TSAN_CC) -shared -fPIC $(plugin_beyondvoigt_la_CPPFLAGS) -fno-math-errno \
	  $$(c_files $(plugin_beyondvoigt_la_SOURCES)) -lm -o tests/guest/tsan/beyondvoigt.so && \
	$(TSAN_CC) -shared -fPIC $(hdf5io_beyondvoigt_hdf5_la_CPPFLAGS) \
	  $$(c_files $(hdf5io_beyondvoigt_hdf5_la_SOURCES)) $(hdf5io_beyondvoigt_hdf5_la_LIBADD) \
	  -Wl,-z,nodelete -o tests/guest/tsan/beyondvoigt_hdf5.so && \
	$(TSAN_CC) $(CHECK_CPPFLAGS) abi/installed_folder.c $$(c_files tests/guest/threads.c \
	  tests/guest/job.c tests/support.c $(abi_libbeyondvoigt_la_SOURCES)) \
	  $(abi_libbeyondvoigt_la_LIBADD) $(CHECK_LIBS) -lm -o tests/guest/tsan/threads
## Older sanitizers cannot start under the widest address randomisation of newer kernels.
	$(BUILD_ENVIRONMENT) export BEYONDVOIGT_PLUGIN_PATH='$(abs_builddir)/tests/guest/tsan' \
	  TSAN_OPTIONS=halt_on_error=1; \
	if setarch -R true 2>/dev/null; then setarch -R tests/guest/tsan/threads; \
	else tests/guest/tsan/threads; fi

clean-local: clean-guest
clean-guest:
	rm -rf tests/guest/locales tests/guest/tsan tests/guest/*.files
