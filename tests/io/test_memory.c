/* Runs the module out of memory at every point, on the paths of large jobs and packed files. */
#include "common.h"
#include "guest/failing_malloc.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdio.h>

static const char *const FRAGILE[] = {"/libhdf5", "/libarchive", "/liblzma", "/libjansson", NULL};

static void fail_each(bv_status (*work)(void)) {
    const starved_job starved = {"/beyondvoigt_hdf5.so", work, &error};
    exhaust_at_each_allocation(starved, FRAGILE);
    fail_each_allocation(starved);
}

/* An HDF5 file with a species, and two text files that each become a run in the scratch file. */
static bv_status merge_and_convert(void) {
    const char *const paths[] = {"a.h5", "b.csv", "c.csv"};
    const bv_read_options options = {sizeof options, 0, 1, "."};
    bv_line_list *list;
    bv_lines *lines = NULL;
    listener heard = {0};
    bv_status status =
        io->open_lines(paths, COUNT(paths), &options, listen_with(&heard), &list, &error);
    if (status == BV_OK)
        status = io->read_lines(list, 0, 9, &lines, &error);
    if (status == BV_OK && (lines->n_lines != 5 || ((const double *)lines->columns[0])[4] != 5))
        status = BV_ERROR_DATA;
    if (status == BV_OK)
        status = io->convert_lines(list, "out.h5", NULL, &error);
    io->free_lines(lines);
    io->close_lines(list);
    return status;
}

START_TEST(in_a_list_of_several_runs) {
    const bv_species species = {sizeof species, "VO",        "", 0, 0, 67, 1, 1,
                                &(double){9},   &(double){2}};
    const bv_lines table = {.size = sizeof table,
                            .n_lines = 1,
                            .n_columns = 3,
                            .names = (const char *[]){"nu", "species", "x/y"},
                            .columns = (const void *[]){&(double){3}, &(double){0}, &(double){1}},
                            .n_species = 1,
                            .species = (const bv_species *[]){&species}};
    assert_ok(io->write_lines(&table, "a.h5", NULL, &error));
    write_text("b.csv", "molec_id,local_iso_id,nu,sw\n5,1,4,1e-20\n5,1,1,1e-20\n");
    write_text("c.csv", "molec_id,local_iso_id,nu,sw\n5,1,2,1e-20\n5,2,5,1e-20\n");
    fail_each(merge_and_convert);
    ck_assert_uint_eq(count_files(), 4);
}

static bv_status resume_and_cancel(void) {
    bv_layout layout = sample_layout();
    bv_write_options options = sample_options(BV_WRITE_RESUME | BV_WRITE_FLOAT32, 1);
    listener heard = {.act = cancel};
    bv_writer *writer;
    bv_status status = io->open_writer("a.h5", &layout, &options, &writer, &error);
    if (status == BV_OK && count_finished(writer) != N_STEPS)
        status = BV_ERROR_DATA;
    if (status == BV_OK)
        status = io->finish_writer(writer, listen_with(&heard), &error);
    io->close_writer(writer);
    return status == BV_ERROR_CANCELLED ? BV_OK : status;
}

START_TEST(in_a_resumed_run_which_keeps_its_steps) {
    bv_layout layout = sample_layout();
    bv_write_options options = sample_options(BV_WRITE_FLOAT32, 0);
    bv_writer *writer;
    assert_ok(io->open_writer("a.h5", &layout, &options, &writer, &error));
    assert_ok(write_steps(writer, N_STEPS));
    io->close_writer(writer);
    fail_each(resume_and_cancel);
}

static bv_writer *kept_writer;
static bv_reader *kept_reader;

static bv_status finish_but_cancel(void) {
    listener heard = {.act = cancel};
    bv_status status = io->finish_writer(kept_writer, listen_with(&heard), &error);
    return status == BV_ERROR_CANCELLED ? BV_OK : status;
}

static bv_status read_a_point(void) {
    double value = 0;
    bv_status status =
        io->read_block(kept_reader, BV_DATASET_WAVENUMBER, 0, 0, 2, 1, &value, &error);
    return status != BV_OK || value == 1000002. / 3 ? status : BV_ERROR_DATA;
}

START_TEST(a_failed_call_may_be_repeated_on_its_handle) {
    bv_layout layout = sample_layout();
    bv_write_options options = sample_options(0, 1);
    assert_ok(io->open_writer("a.h5", &layout, &options, &kept_writer, &error));
    assert_ok(write_steps(kept_writer, N_STEPS));
    fail_each(finish_but_cancel);
    finish_sample(kept_writer);
    assert_sample("a.h5", false);
    assert_ok(io->open_reader("a.h5", &kept_reader, &error));
    fail_each_allocation((starved_job){"/beyondvoigt_hdf5.so", read_a_point, &error});
    io->close_reader(kept_reader);
}

enum { LONG_TEXT = 12 << 20 };

static bv_status read_long_text(void) {
    bv_reader *reader;
    bv_status status = io->open_reader("a.h5", &reader, &error);
    if (status == BV_OK && strlen(io->layout(reader)->attribute_texts[0]) != LONG_TEXT)
        status = BV_ERROR_DATA;
    io->close_reader(reader);
    return status;
}

START_TEST(in_an_attribute_longer_than_the_routine_room) {
    static char text[LONG_TEXT + 1];
    bv_layout layout = sample_layout();
    layout.n_attributes = 1;
    layout.attribute_names = (const char *[]){"notes"};
    layout.attribute_texts = (const char *[]){memset(text, 'a', LONG_TEXT)};
    layout.attribute_numbers = (double[]){0};
    bv_write_options options = sample_options(0, 0);
    bv_writer *writer;
    assert_ok(io->open_writer("a.h5", &layout, &options, &writer, &error));
    finish_sample(writer);
    exhaust_at_each_allocation((starved_job){"/beyondvoigt_hdf5.so", read_long_text, &error},
                               FRAGILE);
}

static const char LINES[] = "molec_id,local_iso_id,nu,sw\n5,1,4,1e-20\n";

static void pack(const char *path, int format, int filter) {
    struct archive *archive = archive_write_new();
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, "lines.csv");
    archive_entry_set_filetype(entry, AE_IFREG);
    ck_assert(archive_write_set_format(archive, format) == ARCHIVE_OK &&
              archive_write_add_filter(archive, filter) == ARCHIVE_OK &&
              archive_write_open_filename(archive, path) == ARCHIVE_OK &&
              archive_write_header(archive, entry) == ARCHIVE_OK &&
              archive_write_data(archive, LINES, strlen(LINES)) > 0 &&
              archive_write_free(archive) == ARCHIVE_OK);
    archive_entry_free(entry);
}

static const char *input;

static bv_status read_input(void) {
    bv_line_list *list;
    bv_lines *lines = NULL;
    bv_status status = io->open_lines(&input, 1, NULL, NULL, &list, &error);
    if (status == BV_OK)
        status = io->read_lines(list, 0, 9, &lines, &error);
    if (status == BV_OK && lines->n_lines != 1)
        status = BV_ERROR_DATA;
    io->free_lines(lines);
    io->close_lines(list);
    return status;
}

START_TEST(in_packed_files_and_a_json_header) {
    pack("a.gz", ARCHIVE_FORMAT_RAW, ARCHIVE_FILTER_GZIP);
    pack("a.bz2", ARCHIVE_FORMAT_RAW, ARCHIVE_FILTER_BZIP2);
    pack("a.xz", ARCHIVE_FORMAT_RAW, ARCHIVE_FILTER_XZ);
    pack("a.zip", ARCHIVE_FORMAT_ZIP, ARCHIVE_FILTER_NONE);
    write_text("a.data", " 51 4.0 1e-20\n");
    write_text(
        "a.header",
        "{\"order\": [\"molec_id\", \"local_iso_id\", \"nu\", \"sw\"], \"format\": {"
        "\"molec_id\": \"%2d\", \"local_iso_id\": \"%1d\", \"nu\": \"%4.1f\", \"sw\": \"%6.0e\"}}");
    const char *const paths[] = {"a.gz", "a.bz2", "a.xz", "a.zip", "a.data"};
    for (size_t i = 0; i < COUNT(paths); i++) {
        input = paths[i];
        fail_each(read_input);
    }
}

int main(void) {
    return run_in_folders("memory", (const TTest *[]){in_a_list_of_several_runs,
                                                      in_a_resumed_run_which_keeps_its_steps,
                                                      a_failed_call_may_be_repeated_on_its_handle,
                                                      in_an_attribute_longer_than_the_routine_room,
                                                      in_packed_files_and_a_json_header, NULL});
}
