/* Lists what the root of an HDF5 file holds, in order of creation where that is known. */
#include "stored.h"

typedef struct {
    memory_pool *pool;
    const char **names;
    size_t count;
} name_list;

static herr_t add_name(name_list *list, const char *name) {
    const char **names = pool_extend(list->pool, (void *)list->names, list->count, sizeof *names);
    if (!names)
        return 1; /* stops the walk; the pool keeps the failure */
    list->names = names;
    names[list->count++] = pool_text(list->pool, name);
    return 0;
}

static herr_t add_attribute(hid_t object, const char *name, const H5A_info_t *about, void *list) {
    (void)object, (void)about;
    return add_name(list, name);
}

static herr_t add_link(hid_t group, const char *name, const H5L_info_t *about, void *list) {
    (void)group, (void)about;
    return add_name(list, name);
}

static bool walk(hid_t root, bool of_links, name_list *list) {
    hid_t properties = H5Gget_create_plist(root);
    unsigned order = 0;
    herr_t known = of_links ? H5Pget_link_creation_order(properties, &order)
                            : H5Pget_attr_creation_order(properties, &order);
    h5_close(properties);
    H5_index_t index = order & H5P_CRT_ORDER_TRACKED ? H5_INDEX_CRT_ORDER : H5_INDEX_NAME;
    return known >= 0 &&
           (of_links ? H5Literate(root, index, H5_ITER_INC, NULL, add_link, list)
                     : H5Aiterate2(root, index, H5_ITER_INC, NULL, add_attribute, list)) >= 0;
}

static const char **list_names(stored_file *stored, bool of_links, size_t *count) {
    name_list list = {.pool = stored->pool};
    if (stored_allocated(stored)) {
        hid_t root = H5Gopen2(stored->file, "/", H5P_DEFAULT);
        stored_call(stored, root >= 0 && walk(root, of_links, &list));
        h5_close(root);
    }
    *count = stored_allocated(stored) ? list.count : 0;
    return list.names;
}

const char **stored_attribute_names(stored_file *stored, size_t *count) {
    return list_names(stored, false, count);
}

const char **stored_link_names(stored_file *stored, size_t *count) {
    return list_names(stored, true, count);
}
