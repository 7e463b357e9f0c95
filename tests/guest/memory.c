/* Runs jobs out of memory at every point. A job must give BV_ERROR_MEMORY, or else its right
 * result. A build with sanitizers also finds what such a failure leaks. */
#include "failing_malloc.h"
#include "job.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static bv_error error = {.size = sizeof error};
static double expected[JOB_POINTS], actual[JOB_POINTS];
static struct job job;

static void fail_each(const char *file, bv_status (*work)(void), const char *fragile) {
    const starved_job starved = {file, work, &error};
    exhaust_at_each_allocation(starved, (const char *[]){fragile, NULL});
    fail_each_allocation(starved);
    bv_registry_close(job.registry);
}

static bv_status load(void) {
    bv_registry *registry;
    bv_status status = bv_registry_open(NULL, &registry, &error);
    bool whole =
        bv_registry_interface(registry, BV_XSEC_ID) && bv_registry_interface(registry, BV_IO_ID);
    bool as_promised = status == BV_OK ? whole : !registry;
    bv_registry_close(registry);
    return as_promised ? status : BV_ERROR_DATA;
}

START_TEST(in_the_loader) {
    fail_each("/libbeyondvoigt.so", load, "/ld-linux");
}

static bv_status sum(void) {
    memset(actual, 0, sizeof actual);
    bv_status status = job_run(&job, 3, actual, &error);
    return status != BV_OK || job_agrees(actual, expected) ? status : BV_ERROR_DATA;
}

START_TEST(in_a_sum) {
    job = job_open("beyondvoigt");
    assert_ok(job_run(&job, 1, expected, &error));
    fail_each("/beyondvoigt.so", sum, NULL);
}

static bv_status use_options(void) {
    const bv_grid grid = {sizeof grid, BV_GRID_POINTS, 3, 0, 0, (double[]){2149, 2150, 2152}};
    const bv_species own = {.size = sizeof own,
                            .formula = "CO",
                            .local_iso_id = 1,
                            .n_temperatures = 4,
                            .temperatures = (double[]){100, 200, 300, 400},
                            .partition_sums = (double[]){36, 72, 108, 145}};
    bv_xsec_options options;
    job.xsec->init_options(&options, sizeof options);
    options.flags = BV_XSEC_AVERAGE | BV_XSEC_REMOVE_PEDESTAL;
    bv_status status = job.xsec->accumulate((double[]){1}, (double[]){2150, 0.002, 0.05}, 3, 1,
                                            &grid, NULL, &options, NULL, actual, &error);
    options.n_selected = options.n_partition_sums = 1;
    options.selected_formulas = &own.formula;
    options.partition_sums = (const bv_species *[]){&own};
    bv_plan *plan = NULL;
    if (status == BV_OK)
        status = job.xsec->plan(job_lines(), &grid, NULL, &options, NULL, &plan, &error);
    bv_report report = {.size = sizeof report};
    if (status == BV_OK)
        status = job.xsec->report(plan, NULL, NULL, &report, &error);
    bv_output output = {sizeof output, 0, 3, 0, 1, actual, actual + 3, actual + 6, NULL};
    if (status == BV_OK)
        status = job.xsec->execute(plan, NULL, &output, NULL, &error);
    job.xsec->free_plan(plan);
    return status;
}

START_TEST(with_options_and_derivatives) {
    job = job_open("beyondvoigt");
    fail_each("/beyondvoigt.so", use_options, NULL);
}

static int stage;

static bv_status use_file(void) {
    return job_use_file(&job, "memory", stage, &error);
}

START_TEST(in_the_file_module) {
    for (stage = 0; stage < JOB_FILE_STAGES; stage++) {
        job = job_open(NULL);
        fail_each("/beyondvoigt_hdf5.so", use_file, "/libhdf5");
    }
}

#ifndef __SANITIZE_ADDRESS__ /* whose allocator takes all its address space at the start */
static bv_status run_under_limit(rlim_t spare) {
    unsigned long pages = 0;
    char sizes[128] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    if (file && fgets(sizes, sizeof sizes, file) && fclose(file) == 0)
        pages = strtoul(sizes, NULL, 10);
    rlim_t limit = pages * (rlim_t)sysconf(_SC_PAGESIZE) + spare;
    if (!pages || setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}) != 0)
        return BV_ERROR_IO;
    bv_status status = bv_registry_open(NULL, &job.registry, &error);
    if (status != BV_OK)
        return status;
    job.xsec = bv_registry_interface(job.registry, BV_XSEC_ID);
    job.io = bv_registry_interface(job.registry, BV_IO_ID);
    if (!job.xsec || !job.io)
        return BV_ERROR_DATA;
    status = job_run(&job, 2, actual, &error);
    return status == BV_OK ? job_use_files(&job, "limited", &error) : status;
}

/* The system's own refusals, in new processes that load, sum, use files and exit. */
START_TEST(under_a_limit_on_address_space) {
    const rlim_t step = (rlim_t)1500 * 1024;
    int ending = BV_ERROR_MEMORY;
    for (rlim_t spare = 0; ending != BV_OK; spare += step) {
        pid_t child = fork();
        if (child == 0)
            exit(run_under_limit(spare));
        ck_assert(waitpid(child, &ending, 0) == child);
        ck_assert_msg(WIFEXITED(ending) && (WEXITSTATUS(ending) == BV_ERROR_MEMORY ||
                                            (ending == BV_OK && spare > 0)),
                      "with %lu bytes to spare, the process ended with %#x", (unsigned long)spare,
                      (unsigned)ending);
    }
}
#endif

int main(void) {
    return test_run_all("memory",
                        (const TTest *[]){in_the_loader, in_a_sum, with_options_and_derivatives,
                                          in_the_file_module,
#ifndef __SANITIZE_ADDRESS__
                                          under_a_limit_on_address_space,
#endif
                                          NULL});
}
