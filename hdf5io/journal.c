/* Writes to an unfinished cross-section file, and logs what is done. */
#include "journal.h"

#include "disk.h"
#include "format.h"

#include <stdlib.h>
#include <xxhash.h>

uint64_t journal_entry_hash(const journal_entry *entry) {
    return XXH3_64bits(entry, offsetof(journal_entry, hash));
}

bool journal_has_step(const write_journal *journal, uint64_t step) {
    return step < journal->header.n_steps && journal->steps[step / 8] >> step % 8 & 1;
}

static bool note_extent(write_journal *journal, journal_extent extent) {
    journal_extent *last = journal->n_extents ? &journal->extents[journal->n_extents - 1] : NULL;
    if (last && last->end == extent.start && !last->n_lost && !extent.n_lost) {
        last->end = extent.end;
        return true;
    }
    if (!journal->extents || journal->n_extents == journal->extent_capacity) {
        size_t capacity = 2 * journal->extent_capacity + 64;
        journal_extent *larger = realloc(journal->extents, capacity * sizeof *larger);
        if (!larger)
            return false;
        journal->extents = larger;
        journal->extent_capacity = capacity;
    }
    journal->extents[journal->n_extents++] = extent;
    return true;
}

bool journal_note(write_journal *journal, const journal_entry *entry) {
    if (entry->size)
        return note_extent(
            journal, (journal_extent){entry->offset, entry->offset + entry->size, entry->n_lost});
    journal->n_finished += !journal_has_step(journal, entry->offset);
    journal->steps[entry->offset / 8] |= (unsigned char)(1u << entry->offset % 8);
    return true;
}

static bv_status flush_log(write_journal *journal, bv_error *error) {
    size_t size = journal->n_pending * sizeof *journal->pending;
    if (!disk_write(journal->file.descriptor, journal->pending, size, journal->end))
        return fail_system(error, "write", journal->file.name);
    journal->end += size;
    journal->n_pending = 0;
    return BV_OK;
}

static bv_status append(write_journal *journal, journal_entry entry, bv_error *error) {
    bv_status status = journal->n_pending == JOURNAL_BATCH ? flush_log(journal, error) : BV_OK;
    entry.hash = journal_entry_hash(&entry);
    if (status == BV_OK)
        journal->pending[journal->n_pending++] = entry;
    return status;
}

bv_status journal_write(write_journal *journal, const void *bytes, size_t size, uint64_t offset,
                        uint64_t n_lost, bv_error *error) {
    if (!disk_stream(journal->file.descriptor, bytes, size, offset, &journal->file.channel.backlog))
        return fail_system(error, "write", journal->file.name);
    return journal_log(journal, bytes, size, offset, n_lost, error);
}

bv_status journal_log(write_journal *journal, const void *bytes, size_t size, uint64_t offset,
                      uint64_t n_lost, bv_error *error) {
    journal_entry entry = {.offset = offset, .size = size, .n_lost = n_lost};
    if (journal->header.n_steps) {
        entry.checksum = XXH3_64bits(bytes, size);
        bv_status status = append(journal, entry, error);
        if (status != BV_OK)
            return status;
    }
    return journal_note(journal, &entry) ? BV_OK : fail_memory(error);
}

bv_status journal_finish_step(write_journal *journal, uint64_t step, bv_error *error) {
    journal_entry entry = {.offset = step};
    bv_status status = append(journal, entry, error);
    if (status == BV_OK)
        status = flush_log(journal, error);
    if (status == BV_OK)
        journal_note(journal, &entry);
    return status;
}

static int by_start(const void *a, const void *b) {
    uint64_t left = ((const journal_extent *)a)->start, right = ((const journal_extent *)b)->start;
    return (left > right) - (left < right);
}

uint64_t journal_first_gap(write_journal *journal, uint64_t *n_lost) {
    qsort(journal->extents, journal->n_extents, sizeof *journal->extents, by_start);
    uint64_t reached = SIGNATURE_SIZE;
    *n_lost = 0;
    for (size_t i = 0; i < journal->n_extents && journal->extents[i].start <= reached; i++)
        if (journal->extents[i].end > reached) { /* a resumed run writes some blocks again */
            reached = journal->extents[i].end;
            *n_lost += journal->extents[i].n_lost;
        }
    return reached;
}

bv_status journal_commit(write_journal *journal, bv_error *error) {
    journal->file.channel.size = journal->header.image_size; /* unknown to it after a resume */
    return staged_commit(&journal->file, error);
}

void journal_close(write_journal *journal) {
    if (journal->is_ours && journal->n_finished == 0)
        staged_close(&journal->file);
    else
        staged_keep(&journal->file);
    free(journal->extents);
    free(journal->steps);
}
