/* The lock around the HDF5 library, and its errors as sentences. */
#include "h5.h"

#include "room.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_mutex_t lock;

/* The lock guards these. */
static unsigned depth;
static char cause[256];
static bool out_of_memory, lacks_room, is_system_error, has_lost_writes;
static bool has_started; /* whether we have ever called HDF5 */
static room_reserve reserve;
static struct {
    unsigned is_version_2;
    H5E_auto2_t report;
#ifndef H5_NO_DEPRECATED_SYMBOLS
    H5E_auto1_t old_report;
#endif
    void *data;
} host;

static void make_lock(void) {
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&lock, &attributes);
    pthread_mutexattr_destroy(&attributes);
}

static void take_lock(void) {
    pthread_mutex_lock(&lock);
}

static void release_lock(void) {
    pthread_mutex_unlock(&lock);
}

/* A fork waits until no thread is inside HDF5, so that the child finds the library whole. */
static void prepare(void) {
    make_lock();
    pthread_atfork(take_lock, release_lock, make_lock);
}

/* The innermost entry says the most. */
static herr_t note_entry(unsigned index, const H5E_error2_t *entry, void *unused) {
    (void)unused;
    const char *text = entry->desc ? entry->desc : "";
    if (index == 0) {
        out_of_memory = errno == ENOMEM;
        format_text(cause, sizeof cause, "%.*s", (int)strcspn(text, "\n"), text);
    }
    return 0;
}

/* Stands in for HDF5's printer. The next call would clear the stack, so the cause is kept here. */
static herr_t note_stack(hid_t stack, void *unused) {
    if (!cause[0])
        H5Ewalk2(stack, H5E_WALK_UPWARD, note_entry, unused);
    return 0;
}

void h5_note_failed_read(int system_error) {
    is_system_error = system_error != 0;
    out_of_memory = system_error == ENOMEM;
    if (!system_error || strerror_r(system_error, cause, sizeof cause) != 0)
        format_text(cause, sizeof cause, "its heap of text is broken");
}

void h5_note_lost_write(int system_error) {
    has_lost_writes = true;
    h5_note_failed_read(system_error);
}

bool h5_has_room(size_t extra) {
    if (!lacks_room && !room_for(extra)) {
        lacks_room = true;
        room_release(&reserve);
    }
    return !lacks_room;
}

static void take_over_errors(void) {
    host.is_version_2 = 1;
    H5Eauto_is_v2(H5E_DEFAULT, &host.is_version_2);
    if (host.is_version_2)
        H5Eget_auto2(H5E_DEFAULT, &host.report, &host.data);
#ifndef H5_NO_DEPRECATED_SYMBOLS
    else
        H5Eget_auto1(&host.old_report, &host.data);
#endif
    H5Eset_auto2(H5E_DEFAULT, note_stack, NULL);
}

static void give_back_errors(void) {
    H5Eclear2(H5E_DEFAULT);
    if (host.is_version_2)
        H5Eset_auto2(H5E_DEFAULT, host.report, host.data);
#ifndef H5_NO_DEPRECATED_SYMBOLS
    else
        H5Eset_auto1(host.old_report, host.data);
#endif
}

/* HDF5 allocates in its own exit handler too, which was set earlier and so runs after this. */
static void release_at_exit(void) {
    if (pthread_mutex_trylock(&lock) == 0) {
        room_release(&reserve);
        release_lock();
    }
}

bool h5_enter(void) {
    pthread_once(&once, prepare);
    take_lock();
    if (depth++ > 0)
        return h5_has_room(0);
    cause[0] = '\0';
    out_of_memory = lacks_room = is_system_error = has_lost_writes = false;
    bool is_first = h5_has_room(0) && !has_started;
    has_started = has_started || is_first;
    if (has_started)
        take_over_errors();
    if (is_first) {
        room_keep(&reserve);
        atexit(release_at_exit);
    }
    errno = 0;
    return !lacks_room;
}

void h5_leave(void) {
    if (--depth == 0 && has_started) {
        give_back_errors();
        room_keep(&reserve);
    }
    release_lock();
}

static bool memory_ran_out(void) {
    return lacks_room || out_of_memory || (!cause[0] && errno == ENOMEM);
}

bv_status h5_fail_write(const char *path, bv_error *error) {
    if (memory_ran_out())
        return fail_memory(error);
    return fail(error, BV_ERROR_IO, "cannot write %s: %s", path, cause[0] ? cause : "HDF5 failed");
}

static void silence_exit(void) {
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
}

bv_status h5_fail_read(const char *path, bv_error *error) {
    if (memory_ran_out())
        return fail_memory(error);
    /* HDF5 1.10 leaks what it read of a damaged header, and prints a page about it at exit. */
    static bool exit_is_silenced;
    exit_is_silenced = exit_is_silenced || atexit(silence_exit) == 0;
    if (is_system_error)
        return fail(error, BV_ERROR_IO, "cannot read %s: %s", path, cause);
    return fail(error, BV_ERROR_DATA, "%s is damaged (%s); make or copy it again", path,
                cause[0] ? cause : "HDF5 cannot read it");
}

bool h5_close(hid_t id) {
    return id >= 0 && H5Idec_ref(id) >= 0 && !has_lost_writes;
}
