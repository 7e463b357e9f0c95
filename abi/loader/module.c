/* Loading one module file, and finding the real cause when that fails. */
#include "module.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* libltdl keeps its state in globals. */
static pthread_mutex_t ltdl_lock = PTHREAD_MUTEX_INITIALIZER;
static size_t n_loaded;

/* lt_dlinit does not survive a failed allocation, so it runs when this library is loaded and not
 * within a call that must return a status. If it fails, so does every lt_dlopenadvise. */
__attribute__((constructor)) static void start_ltdl(void) {
    lt_dlinit();
}

/* lt_dlexit would unload the modules of a host that exits while its threads still use them. */
__attribute__((destructor)) static void stop_ltdl(void) {
    if (pthread_mutex_trylock(&ltdl_lock) != 0)
        return;
    if (n_loaded == 0)
        lt_dlexit();
    pthread_mutex_unlock(&ltdl_lock);
}

bool set_fault(struct fault *fault, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault->text, sizeof fault->text, format, arguments);
    va_end(arguments);
    return false;
}

static lt_dlhandle open_with_ltdl(const char *path) {
    lt_dlhandle handle = NULL;
    lt_dladvise advice;
    if (lt_dladvise_init(&advice) == 0) {
        /* Local, so that no module's symbols, or its HDF5's, stand in for the host's. */
        if (lt_dladvise_local(&advice) == 0)
            handle = lt_dlopenadvise(path, advice);
        lt_dladvise_destroy(&advice);
    }
    n_loaded += handle != NULL;
    return handle;
}

/* libltdl calls every failure "file not found", and binds lazily, so that a missing function would
 * end the host at its first call. A plain dlopen that binds at once goes first for both reasons. */
static bv_status open_handle(struct module *module, bv_plugin_entry_function *entry,
                             struct fault *fault) {
    void *probe;
    bv_status status = open_at_once(module->path, &probe, fault);
    if (status != BV_OK)
        return status;
    pthread_mutex_lock(&ltdl_lock);
    module->handle = open_with_ltdl(module->path);
    if (module->handle)
        *entry = (bv_plugin_entry_function)lt_dlsym(module->handle, "bv_plugin_entry");
    pthread_mutex_unlock(&ltdl_lock);
    dlclose(probe);
    /* The file is known to load, so nothing else can have stopped libltdl. */
    return module->handle ? BV_OK : BV_ERROR_MEMORY;
}

static bool enter(struct module *module, bv_plugin_entry_function entry, struct fault *fault) {
    if (!entry)
        return set_fault(fault, "is not a beyondvoigt module: it does not export bv_plugin_entry");
    module->plugin = entry(BV_ABI_MAJOR);
    if (!module->plugin)
        return set_fault(fault, "was built for another ABI version than %d; build it again",
                         BV_ABI_MAJOR);
    return check_descriptors(module->plugin, fault);
}

bv_status load_module(const char *path, struct module *module, struct fault *fault) {
    *module = (struct module){.path = strdup(path)};
    if (!module->path)
        return BV_ERROR_MEMORY;
    bv_plugin_entry_function entry = NULL;
    bv_status status = open_handle(module, &entry, fault);
    if (status == BV_OK && !enter(module, entry, fault))
        status = BV_ERROR_DATA;
    if (status != BV_OK)
        unload_module(module);
    return status;
}

void unload_module(struct module *module) {
    if (module->handle) {
        pthread_mutex_lock(&ltdl_lock);
        lt_dlclose(module->handle);
        n_loaded--;
        pthread_mutex_unlock(&ltdl_lock);
    }
    free(module->path);
}
