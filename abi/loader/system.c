/* Opens a file with the system's loader, without letting that end the process. */
#define _GNU_SOURCE /* MAP_ANONYMOUS */
#include "module.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* The system's loader maps segments without looking at the file's length, and then dies of SIGBUS.
 * Every other flaw of the header it reports well, so they pass here. */
static bool is_cut_short(int file, uint64_t length) {
    ElfW(Ehdr) header;
    if (pread(file, &header, sizeof header, 0) != (ssize_t)sizeof header ||
        memcmp(header.e_ident, ELFMAG, SELFMAG) != 0 || header.e_phentsize != sizeof(ElfW(Phdr)))
        return false;
    for (size_t i = 0; i < header.e_phnum; i++) {
        ElfW(Phdr) segment;
        off_t place = (off_t)(header.e_phoff + i * sizeof segment);
        if (pread(file, &segment, sizeof segment, place) != (ssize_t)sizeof segment ||
            segment.p_offset > length || segment.p_filesz > length - segment.p_offset)
            return true;
    }
    return false;
}

static bool check_file(const char *path, struct fault *fault) {
    int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return set_fault(fault, "cannot be opened: %s", strerror(errno));
    struct stat status;
    bool sound = true;
    if (fstat(file, &status) != 0 || !S_ISREG(status.st_mode))
        sound = set_fault(fault, "is not a regular file");
    else if (is_cut_short(file, (uint64_t)status.st_size))
        sound = set_fault(fault, "is cut short; build or install it again");
    close(file);
    return sound;
}

static const char *without_path(const char *message, const char *path) {
    size_t length = strlen(path);
    if (!message)
        return "the system gave no reason";
    if (strncmp(message, path, length) == 0 && strncmp(message + length, ": ", 2) == 0)
        return message + length + 2;
    return message;
}

/* glibc's loader ends the process if one of its last small allocations fails, as they may once it
 * has mapped a module's libraries. So the heap gets a hole for them, below a block that keeps
 * malloc from giving it back. The blocks are too small to be mapped singly. Gives that last block.
 */
static void *make_hole(void) {
    enum { N_BLOCKS = 32, BLOCK_BYTES = 1 << 16 };
    void *volatile blocks[N_BLOCKS]; /* a compiler would drop allocations that nothing reads */
    int count = 0;
    while (count < N_BLOCKS && (blocks[count] = malloc(BLOCK_BYTES)))
        count++;
    void *last = count == N_BLOCKS ? malloc(BLOCK_BYTES) : NULL;
    while (count > 0)
        free(blocks[--count]);
    return last;
}

static const char *untranslated_error(void) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), previous = uselocale(plain);
    const char *message = dlerror();
    uselocale(previous);
    if (plain)
        freelocale(plain);
    return message;
}

/* glibc does not say why it could not map a segment. A folder that forbids execution is one cause,
 * and the other shows in that more space than any module's libraries take cannot be had. */
static bool lacks_address_space(const char *message) {
    const size_t ample = (size_t)512 << 20;
    if (!strstr(message, "failed to map segment") && !strstr(message, "cannot map zero-fill"))
        return false;
    void *space = mmap(NULL, ample, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (space != MAP_FAILED)
        munmap(space, ample);
    return space == MAP_FAILED;
}

bv_status open_at_once(const char *path, void **handle, struct fault *fault) {
    if (!check_file(path, fault))
        return BV_ERROR_DATA;
    void *above_hole = make_hole();
    if (!above_hole)
        return BV_ERROR_MEMORY;
    errno = 0;
    *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    bool no_memory = errno == ENOMEM;
    free(above_hole);
    if (*handle)
        return BV_OK;
    const char *message = without_path(untranslated_error(), path);
    set_fault(fault, "does not load: %s", message);
    return no_memory || lacks_address_space(message) ? BV_ERROR_MEMORY : BV_ERROR_DATA;
}
