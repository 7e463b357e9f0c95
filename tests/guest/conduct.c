/* The modules leave their host as they found it, and work in the states that hosts are in. */
#define _GNU_SOURCE /* feenableexcept */
#include "job.h"

#include <dirent.h>
#include <dlfcn.h>
#include <fenv.h>
#include <float.h>
#include <locale.h>
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static bv_error error = {.size = sizeof error};
static double expected[JOB_POINTS], actual[JOB_POINTS];

static size_t count_entries(const char *path) {
    DIR *folder = opendir(path);
    ck_assert_ptr_nonnull(folder);
    size_t count = 0;
    while (readdir(folder))
        count++;
    closedir(folder);
    return count;
}

static bool is_mapped(const char *name) {
    FILE *maps = fopen("/proc/self/maps", "r");
    ck_assert_ptr_nonnull(maps);
    char line[4096];
    bool found = false;
    while (fgets(line, sizeof line, maps))
        found |= strstr(line, name) != NULL;
    fclose(maps);
    return found;
}

static void *load_and_unload(void *count) {
    for (int i = 0; i < *(int *)count; i++) {
        struct job job = job_open(NULL);
        bv_plan *plan;
        bv_atmosphere *atmosphere;
        assert_ok(job_plan(&job, 2, &plan, &error));
        assert_ok(job.io->read_atmosphere("us_standard", NULL, &atmosphere, &error));
        if (i % 100 == 0) {
            assert_ok(job_execute(&job, plan, 296, actual, &error));
            assert_ok(job_use_files(&job, "cycles", &error));
        }
        job.io->free_atmosphere(atmosphere);
        job.xsec->free_plan(plan);
        bv_registry_close(job.registry);
    }
    return NULL;
}

/* malloc counts the free blocks that a thread has cached as in use, until that thread ends. */
static void cycle(int count) {
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, load_and_unload, &count), 0);
    pthread_join(thread, NULL);
}

/* The smallest block lost in each cycle would come to 32,000 bytes. Under AddressSanitizer
 * mallinfo2 sees nothing, and LeakSanitizer judges instead. */
START_TEST(a_thousand_loads_leak_nothing) {
    cycle(201); /* the system's loader and HDF5 fill their caches */
    size_t bytes = mallinfo2().uordblks, files = count_entries("/proc/self/fd");
    cycle(1000);
    ck_assert_uint_lt(mallinfo2().uordblks, bytes + 1000);
    ck_assert_uint_eq(count_entries("/proc/self/fd"), files);
    ck_assert(!is_mapped("/beyondvoigt.so"));
}

START_TEST(modules_are_local_and_the_numerics_load_alone) {
    struct job core = job_open("beyondvoigt");
    ck_assert(is_mapped("/beyondvoigt.so") && !is_mapped("libhdf5"));
    struct job all = job_open(NULL);
    ck_assert(is_mapped("libhdf5"));
    ck_assert_ptr_null(dlsym(RTLD_DEFAULT, "bv_plugin_entry"));
    ck_assert_ptr_null(dlsym(RTLD_DEFAULT, "H5open"));
    bv_registry_close(all.registry);
    assert_ok(job_run(&core, 1, actual, &error));
    bv_registry_close(core.registry);
}

START_TEST(a_plan_works_after_fork) {
    struct job job = job_open(NULL);
    bv_plan *plan;
    assert_ok(job_plan(&job, 3, &plan, &error));
    assert_ok(job_execute(&job, plan, 296, expected, &error));
    assert_ok(job_use_files(&job, "fork", &error));
    pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0) {
        alarm(120); /* a deadlock fails, and does not hang */
        _exit(job_execute(&job, plan, 296, actual, &error) || !job_agrees(actual, expected) ||
              job_use_files(&job, "fork", &error));
    }
    int status;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
    job.xsec->free_plan(plan);
    bv_registry_close(job.registry);
}

START_TEST(a_german_locale_changes_nothing) {
    char folder[4096];
    snprintf(folder, sizeof folder, "%s/tests/guest/locales", getenv("BV_BUILD_DIR"));
    setenv("LOCPATH", folder, 1);
    if (!setlocale(LC_NUMERIC, "de_DE")) {
        ck_assert_msg(!getenv("CI"), "CI needs the package locales");
        puts("SKIPPED the German locale: localedef could not build it (install locales)");
        return;
    }
    unsetenv("LOCPATH"); /* glibc's newlocale leaks a copy of it */
    ck_assert(strtod("1.5", NULL) == 1);
    struct job job = job_open(NULL);
    double plain, german;
    assert_ok(job_read(&job, &german, &error));
    assert_ok(job_use_files(&job, "german", &error));
    ck_assert_int_ne(job.xsec->partition_sum(5, 1, -1.5, &plain, &error), BV_OK);
    ck_assert_ptr_nonnull(strstr(error.message, "-1.5"));
    ck_assert_str_eq(localeconv()->decimal_point, ",");
    ck_assert(uselocale((locale_t)0) == LC_GLOBAL_LOCALE);
    setlocale(LC_NUMERIC, "C");
    assert_ok(job_read(&job, &plain, &error));
    ck_assert(plain > 0 && german == plain);
    bv_registry_close(job.registry);
}

static void use_everything(const char *name) {
    struct job job = job_open(NULL);
    assert_ok(job_run(&job, 1, expected, &error));
    assert_ok(job_run(&job, 3, actual, &error));
    ck_assert(job_agrees(actual, expected));
    assert_ok(job_use_files(&job, name, &error));
    bv_registry_close(job.registry);
}

enum { N_PROBES = 6 };

/* Values from each interface, of which a wrong rounding would change the last bits. */
static void probe(double values[N_PROBES]) {
    static const double shape[] = {2150, 0.0025, 1e-9}, point = 2150.003;
    struct job job = job_open(NULL);
    const bv_profile *voigt = bv_registry_profile(job.registry, "voigt");
    const bv_faddeeva_interface *w = bv_registry_interface(job.registry, BV_FADDEEVA_ID);
    assert_ok(voigt->evaluate(voigt->context, shape, 3, NULL, &point, 1, values, NULL, &error));
    assert_ok(voigt->gradient(voigt->context, shape, 3, NULL, &point, 1, values + 1,
                              (double *[]){values + 2, NULL, NULL}, &error));
    assert_ok(w->algorithms[0]->evaluate(w->algorithms[0]->context, shape + 1, shape + 2, 1,
                                         values + 3, NULL, &error));
    assert_ok(job.xsec->partition_sum(5, 1, 251.7, values + 4, &error));
    bv_atmosphere *atmosphere;
    assert_ok(job.io->read_atmosphere("us_standard", NULL, &atmosphere, &error));
    values[5] = atmosphere->pressures_pa[7];
    job.io->free_atmosphere(atmosphere);
    bv_registry_close(job.registry);
}

START_TEST(the_floating_point_mode_stays_and_changes_no_result) {
    double upward[N_PROBES], nearest[N_PROBES];
    job_lines();
    fesetround(FE_UPWARD);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW); /* not every processor can */
    int traps = fegetexcept();
    use_everything("rounding");
    probe(upward);
    volatile double least_normal = DBL_MIN, subnormal = least_normal / 4, one = 1;
    ck_assert(subnormal * 4 == least_normal);
    ck_assert(one + least_normal > one);
    ck_assert_int_eq(fegetround(), FE_UPWARD);
    ck_assert_int_eq(fegetexcept(), traps);

    fesetenv(FE_DFL_ENV);
    struct job job = job_open(NULL);
    assert_ok(job_run(&job, 1, expected, &error));
    ck_assert(job_agrees(actual, expected));
    ck_assert_int_eq(fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW), 0);
    bv_registry_close(job.registry);
    probe(nearest);
    ck_assert_int_eq(fegetexcept(), 0);
    for (int i = 0; i < N_PROBES; i++)
        ck_assert_msg(upward[i] == nearest[i], "value %d depends on the mode", i);
}

START_TEST(signal_handlers_and_the_mask_stay) {
    struct sigaction before[32], after;
    sigset_t mask_before, mask_after;
    for (int number = 1; number < 32; number++)
        sigaction(number, NULL, &before[number]);
    pthread_sigmask(SIG_BLOCK, NULL, &mask_before);
    use_everything("signals");
    pthread_sigmask(SIG_BLOCK, NULL, &mask_after);
    for (int number = 1; number < 32; number++) {
        sigaction(number, NULL, &after);
        ck_assert_msg(after.sa_handler == before[number].sa_handler, "signal %d", number);
        ck_assert_int_eq(sigismember(&mask_after, number), sigismember(&mask_before, number));
    }
}

int main(void) {
    return test_run_all("conduct",
                        (const TTest *[]){a_thousand_loads_leak_nothing,
                                          modules_are_local_and_the_numerics_load_alone,
                                          a_plan_works_after_fork, a_german_locale_changes_nothing,
                                          the_floating_point_mode_stays_and_changes_no_result,
                                          signal_handlers_and_the_mask_stay, NULL});
}
