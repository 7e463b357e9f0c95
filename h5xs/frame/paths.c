/* Catches a wrong output path before any work is done. */
#include "frame/paths.h"

#include "frame/command.h"
#include "frame/message.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

int check_output_differs(const char *output, const char *input) {
    struct stat written, read;
    int missing = strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &read) : stat(input, &read);
    if (!missing && stat(output, &written) == 0 && written.st_dev == read.st_dev &&
        written.st_ino == read.st_ino)
        return misuse("the output %s is also an input; choose another name", output);
    return 0;
}

char *folder_of(const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return strdup(".");
    return strndup(path, slash == path ? 1 : (size_t)(slash - path));
}

int check_output_path(const char *output) {
    struct stat existing;
    if (strcmp(output, "-") == 0)
        return misuse("this output cannot go to standard output; give the name of a file");
    if (stat(output, &existing) == 0 && !S_ISREG(existing.st_mode))
        return misuse("the output %s is a folder or a device; give the name of a file", output);
    char *folder = folder_of(output);
    if (!folder)
        return out_of_memory();
    int status = 0;
    if (access(folder, W_OK | X_OK) != 0)
        status = fail("cannot write %s in the folder %s: %s", output, folder, strerror(errno));
    free(folder);
    return status;
}

int check_hdf5_output(const char *output) {
    static const char *const others[] = {
        ".csv", ".tsv", ".txt", ".par", ".data", ".header", ".trans", ".states", ".pf",  ".broad",
        ".def", ".atm", ".xy",  ".gz",  ".bz2",  ".xz",     ".zip",   ".png",    ".svg", ".pdf"};
    const char *ending = strrchr(output, '.');
    for (size_t i = 0; ending && i < COUNT_OF(others); i++)
        if (strcasecmp(ending, others[i]) == 0)
            return misuse("the output is HDF5, so it cannot be named %s; end its name in .h5, from "
                          "which 'h5xs dump' makes text and 'h5xs plot' a picture",
                          output);
    return check_output_path(output);
}
