/* Begins an unfinished cross-section file, or takes up the one that an earlier run left. */
#include "disk.h"
#include "format.h"
#include "heap.h"
#include "journal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

_Static_assert(sizeof BV_VERSION <= sizeof((journal_header *)0)->version, "the version must fit");

/* What opening works with. */
typedef struct {
    write_journal *journal;
    const bv_layout *layout;
    const char *settings;
    int descriptor;
    unsigned char *buffer; /* JOURNAL_BLOCK_BYTES */
    bv_error *error;
} opening;

static uint64_t hash_texts(const char *const *texts, size_t count, uint64_t hash) {
    for (size_t i = 0; i < count; i++)
        hash = XXH64(texts[i], strlen(texts[i]), hash);
    return hash;
}

/* The attributes are left out: they hold the command, which differs when it resumes. */
static uint64_t hash_layout(const bv_layout *layout) {
    const uint64_t counts[] = {layout->datasets,           layout->n_wavenumbers,
                               layout->n_molecules,        layout->n_levels,
                               layout->n_broadeners,       layout->table_pressures,
                               layout->table_temperatures, layout->table_mixtures};
    uint64_t hash = XXH64(counts, sizeof counts, 0);
    hash = hash_texts(layout->molecules, layout->n_molecules, hash);
    hash = hash_texts(layout->isotopologues, layout->n_molecules, hash);
    hash = hash_texts(layout->broadeners, layout->n_broadeners, hash);
    hash = XXH64(layout->pressures_pa, 8 * layout->n_levels, hash);
    hash = XXH64(layout->temperatures, 8 * layout->n_levels, hash);
    return XXH64(layout->mole_fractions, 8 * layout_rows(layout, 1) * layout->n_broadeners, hash);
}

static uint64_t hash_header(const journal_header *header, const char *settings) {
    return XXH64(settings, header->settings_size, XXH64(header, offsetof(journal_header, hash), 0));
}

static uint64_t dataset_bytes(const opening *work, int dataset) {
    return layout_rows(work->layout, dataset) * work->layout->n_wavenumbers *
           (dataset && work->journal->header.is_float32 ? sizeof(float) : sizeof(double));
}

/* The image's size as its superblock states it (HDF5 File Format Specification, II.A), or 0. */
static uint64_t stated_image_size(int descriptor) {
    unsigned char address[8];
    return disk_read(descriptor, address, sizeof address, 28) ? little_endian(address, 8) : 0;
}

/* ---- Beginning ------------------------------------------------------------------------------- */

static uint64_t bytes_needed(const opening *work) {
    const journal_header *header = &work->journal->header;
    uint64_t bytes = layout_bytes(work->layout) + header->settings_size;
    for (int i = 0; i < N_LONG_DATASETS; i++)
        bytes += dataset_bytes(work, i);
    return bytes + (bytes / JOURNAL_BLOCK_BYTES + 2 * header->n_steps) * sizeof(journal_entry);
}

static bv_status lay_out(const opening *work) {
    journal_header *header = &work->journal->header;
    staged_file *skeleton = &work->journal->file;
    bv_status status = staged_begin_hdf5(skeleton, bytes_needed(work), false, work->error);
    if (status != BV_OK)
        return status;
    bool done = h5_enter() && layout_write(skeleton->file, work->layout, header->is_float32, 0);
    for (int i = 0; done && i < N_LONG_DATASETS; i++) {
        if (!layout_has(work->layout, i))
            continue;
        hid_t dataset = H5Dopen2(skeleton->file, long_datasets[i].name, H5P_DEFAULT);
        header->offsets[i] = H5Dget_offset(dataset);
        done = h5_close(dataset) && header->offsets[i] != HADDR_UNDEF;
    }
    status =
        done ? staged_end_hdf5(skeleton, work->error) : h5_fail_write(skeleton->name, work->error);
    h5_leave();
    header->image_size = skeleton->channel.size;
    return status;
}

/* Logs what HDF5 wrote: all but the signature and the space for the values. */
static bv_status log_skeleton(const opening *work) {
    const journal_header *header = &work->journal->header;
    bv_status status = BV_OK;
    for (uint64_t at = SIGNATURE_SIZE; status == BV_OK && at < header->image_size;) {
        uint64_t end = at + JOURNAL_BLOCK_BYTES, skipped = 0;
        end = end < header->image_size ? end : header->image_size;
        for (int i = 0; i < N_LONG_DATASETS; i++)
            if (header->offsets[i] >= at && header->offsets[i] <= end) {
                end = header->offsets[i];
                skipped = dataset_bytes(work, i);
            }
        if (!disk_read(work->descriptor, work->buffer, end - at, at))
            return fail_system(work->error, "write", work->journal->file.name);
        if (end > at)
            status = journal_log(work->journal, work->buffer, end - at, at, 0, work->error);
        at = end + skipped;
    }
    return status;
}

static bv_status write_header(const opening *work) {
    journal_header *header = &work->journal->header;
    header->hash = hash_header(header, work->settings);
    if (!disk_write(work->descriptor, header, sizeof *header, header->image_size) ||
        !disk_write(work->descriptor, work->settings, header->settings_size,
                    header->image_size + sizeof *header))
        return fail_system(work->error, "write", work->journal->file.name);
    work->journal->end = header->image_size + sizeof *header + header->settings_size;
    return BV_OK;
}

static bv_status begin(const opening *work) {
    write_journal *journal = work->journal;
    journal->is_ours = true;
    journal->n_extents = 0;
    memset(journal->header.offsets, 0, sizeof journal->header.offsets);
    bv_status status = lay_out(work);
    if (status == BV_OK)
        status = write_header(work);
    if (status == BV_OK)
        status = log_skeleton(work);
    return status == BV_OK ? staged_sign(&journal->file, SIGNATURE_UNFINISHED, work->error)
                           : status;
}

/* ---- Resuming -------------------------------------------------------------------------------- */

static bool read_entry(int descriptor, uint64_t offset, journal_entry *entry) {
    return disk_read(descriptor, entry, sizeof *entry, offset) &&
           entry->hash == journal_entry_hash(entry);
}

static bool has_finished_steps(int descriptor, uint64_t log) {
    journal_entry entry;
    for (; read_entry(descriptor, log, &entry); log += sizeof entry)
        if (entry.size == 0)
            return true;
    return false;
}

static bool is_true(const opening *work, const journal_entry *entry) {
    if (entry->size == 0)
        return entry->offset < work->journal->header.n_steps;
    return entry->size <= JOURNAL_BLOCK_BYTES &&
           disk_read(work->descriptor, work->buffer, entry->size, entry->offset) &&
           XXH3_64bits(work->buffer, entry->size) == entry->checksum;
}

/* A run that was killed while it compressed has left a copy, which takes up space. */
static void remove_partial_copy(const char *path) {
    staged_file copy;
    staged_open(&copy, path, STAGED_SUFFIX, NULL);
    staged_close(&copy);
}

/* Any step may rest on any block before it, so the first false entry ends the log. */
static bv_status replay(const opening *work, uint64_t log) {
    write_journal *journal = work->journal;
    journal_entry entry;
    for (; read_entry(work->descriptor, log, &entry) && is_true(work, &entry); log += sizeof entry)
        if (!journal_note(journal, &entry))
            return fail_memory(work->error);
    journal->end = log;
    if (ftruncate(work->descriptor, (off_t)log) != 0)
        return fail_system(work->error, "write", journal->file.name);
    journal->is_ours = true;
    remove_partial_copy(journal->file.name);
    bv_status status = staged_sign(&journal->file, SIGNATURE_UNFINISHED, work->error);
    if (status == BV_OK)
        status =
            disk_reserve(work->descriptor, bytes_needed(work), journal->file.name, work->error);
    return status;
}

/* Writes how the earlier run differs from this one, or gives false if it does not. */
static bool find_difference(const opening *work, const journal_header *old, const char *before,
                            char *words, size_t size) {
    const journal_header *new = &work->journal->header;
    const char *now = work->settings;
    size_t line = 0, i = 0;
    for (; before[i] && before[i] == now[i]; i++)
        line = before[i] == '\n' ? i + 1 : line;
    size_t n_before = strcspn(before + line, "\n"), n_now = strcspn(now + line, "\n");

    if (memcmp(old->version, new->version, sizeof old->version) != 0)
        format_text(words, size, "beyondvoigt %.15s began it", old->version);
    else if (before[i] != now[i])
        format_text(words, size, "it was begun with '%.*s', and this run has '%.*s'",
                    n_before < 250 ? (int)n_before : 250, before + line,
                    n_now < 250 ? (int)n_now : 250, now + line);
    else if (old->is_float32 != new->is_float32)
        format_text(words, size, "it was begun in %s", old->is_float32 ? "float32" : "float64");
    else if (old->layout_hash != new->layout_hash)
        format_text(words, size, "it was begun with other datasets, molecules, levels or points");
    else if (old->n_steps != new->n_steps)
        format_text(words, size, "it was begun in %llu steps, and this run has %llu",
                    (unsigned long long)old->n_steps, (unsigned long long)new->n_steps);
    else
        return false;
    return true;
}

static bv_status take_up(const opening *work, const journal_header *old, const char *settings,
                         bool may_resume) {
    const staged_file *file = &work->journal->file;
    uint64_t log = old->image_size + sizeof *old + old->settings_size;
    char difference[BV_MESSAGE_SIZE];
    if (!has_finished_steps(work->descriptor, log))
        return BV_OK;
    if (!may_resume)
        return fail(work->error, BV_ERROR_ARGUMENT,
                    "an earlier run left %s unfinished; continue it with --resume, or delete %s to "
                    "start again",
                    file->name, file->temporary);
    if (find_difference(work, old, settings, difference, sizeof difference))
        return fail(work->error, BV_ERROR_ARGUMENT,
                    "cannot resume %s: %s; run it as before, or delete %s to start again",
                    file->name, difference, file->temporary);
    work->journal->header = *old;
    return replay(work, log);
}

static bv_status refuse_unknown(const opening *work) {
    return fail(work->error, BV_ERROR_DATA,
                "%s is damaged, or is not an unfinished file of beyondvoigt " BV_VERSION
                "; move or delete it to start again",
                work->journal->file.temporary);
}

/* Succeeds with no finished steps if the file has nothing worth keeping. */
static bv_status examine(const opening *work, uint64_t size, bool may_resume) {
    char signature[SIGNATURE_SIZE] = "";
    if (size == 0 || (disk_read(work->descriptor, signature, sizeof signature, 0) &&
                      memcmp(signature, SIGNATURE_STARTING, sizeof signature) == 0))
        return BV_OK;
    journal_header old;
    uint64_t at = stated_image_size(work->descriptor);
    if (at > size || !disk_read(work->descriptor, &old, sizeof old, at) || old.image_size != at ||
        old.settings_size > size - at)
        return refuse_unknown(work);
    char *settings = calloc(old.settings_size + 1, 1);
    if (!settings)
        return fail_memory(work->error);
    bool is_sound = disk_read(work->descriptor, settings, old.settings_size, at + sizeof old) &&
                    hash_header(&old, settings) == old.hash;
    bv_status status = is_sound ? take_up(work, &old, settings, may_resume) : refuse_unknown(work);
    free(settings);
    return status;
}

static bv_status resume_or_begin(opening *work, const char *path, bool may_resume) {
    write_journal *journal = work->journal;
    bv_status status = staged_open(&journal->file, path, ".unfinished", work->error);
    if (status != BV_OK)
        return status;
    work->descriptor = journal->file.descriptor;
    struct stat file;
    if (fstat(work->descriptor, &file) != 0)
        return fail_system(work->error, "write", path);
    status = examine(work, (uint64_t)file.st_size, may_resume);
    return status == BV_OK && journal->n_finished == 0 ? begin(work) : status;
}

bv_status journal_open(write_journal *journal, const char *path, const bv_layout *layout,
                       const bv_write_options *options, bv_error *error) {
    opening work = {.journal = journal,
                    .layout = layout,
                    .settings = options->settings ? options->settings : "",
                    .buffer = malloc(JOURNAL_BLOCK_BYTES),
                    .error = error};
    journal->header = (journal_header){.version = BV_VERSION,
                                       .layout_hash = hash_layout(layout),
                                       .is_float32 = (options->flags & BV_WRITE_FLOAT32) != 0,
                                       .n_steps = options->n_steps,
                                       .settings_size = strlen(work.settings)};
    journal->steps = calloc(options->n_steps / 8 + 1, 1);
    bv_status status = work.buffer && journal->steps
                           ? resume_or_begin(&work, path, options->flags & BV_WRITE_RESUME)
                           : fail_memory(error);
    free(work.buffer);
    return status;
}
