/* Loading one module file, and finding the real cause when that fails. */
#ifndef ABI_LOADER_MODULE_H
#define ABI_LOADER_MODULE_H

#include "beyondvoigt.h"

#include <ltdl.h>
#include <stdbool.h>

struct module {
    char *path;
    lt_dlhandle handle;
    const bv_plugin *plugin;
};

/* What is wrong with a file, as words that follow its name. */
struct fault {
    char text[BV_MESSAGE_SIZE];
};

/* Fills fault, and gives false. */
__attribute__((format(printf, 2, 3))) bool set_fault(struct fault *fault, const char *format, ...);

/* BV_OK, BV_ERROR_MEMORY, or BV_ERROR_DATA with the fault. On success the module must be unloaded
 * later. Any thread may call either. */
bv_status load_module(const char *path, struct module *module, struct fault *fault);
void unload_module(struct module *module);

/* Whether a host can use all of the module's tables without meeting a NULL or a short struct. */
bool check_descriptors(const bv_plugin *plugin, struct fault *fault);

/* $(moduledir), as it was when the library was last built. */
extern const char installed_folder[];

/* Does dlopen, binding every symbol at once. BV_ERROR_DATA comes with a fault. */
bv_status open_at_once(const char *path, void **handle, struct fault *fault);

#endif
