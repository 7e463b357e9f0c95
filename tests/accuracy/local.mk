# The promise of accuracy: single lines against mpmath, and sums against their definition, on each
# instruction set. ACCURACY_THINNING=1 takes the paper's whole matrix, and needs some minutes.
ACCURACY_THINNING = 5
ACCURACY_CASES = $(abs_builddir)/tests/accuracy/cases-$(ACCURACY_THINNING).txt

check_PROGRAMS += tests/accuracy/compare tests/accuracy/switches tests/sum/scenes
tests_accuracy_compare_SOURCES = tests/accuracy/compare.c tests/accuracy/rows.h
tests_accuracy_compare_LDADD = -ldl -lm
tests_accuracy_switches_SOURCES = tests/accuracy/switches.c tests/accuracy/rows.h
tests_accuracy_switches_CPPFLAGS = $(plugin_beyondvoigt_la_CPPFLAGS)
tests_accuracy_switches_LDADD = $(plugin_beyondvoigt_la_OBJECTS) -lm
tests_sum_scenes_SOURCES = tests/sum/scenes.c tests/sum/scene.c tests/sum/scene.h
tests_sum_scenes_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/tests
tests_sum_scenes_LDADD = -ldl -lm

C_TESTS += tests/accuracy/properties
tests_accuracy_properties_CPPFLAGS = $(CHECK_CPPFLAGS)
tests_accuracy_properties_LDADD = $(CHECK_LINK)
COMMAND_TESTS += tests/accuracy/test_instruction_sets.py
LIBRARY_TESTS += tests/accuracy/test_velocity_integral.py
EXTRA_DIST += tests/accuracy/exact.py tests/accuracy/write_cases.py tests/accuracy/other-sets \
	tests/accuracy/avx512-in-bochs tests/accuracy/emulated-machine
AM_TESTS_ENVIRONMENT += export BV_ACCURACY_CASES='$(ACCURACY_CASES)';

# Builds may share one file of cases, by setting ACCURACY_CASES.
tests/accuracy/test_instruction_sets.log: $(ACCURACY_CASES)
CLEANFILES += tests/accuracy/cases-*.txt
$(abs_builddir)/tests/accuracy/cases-$(ACCURACY_THINNING).txt: tests/accuracy/switches$(EXEEXT) \
		tests/accuracy/exact.py tests/accuracy/write_cases.py
	$(AM_V_GEN)$(BUILD_ENVIRONMENT) $(PYTHON) $(srcdir)/tests/accuracy/write_cases.py \
	  tests/accuracy/switches $@ $(ACCURACY_THINNING)
