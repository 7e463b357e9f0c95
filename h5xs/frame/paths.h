/* Checks on the files that a command is told to write. */
#ifndef H5XS_PATHS_H
#define H5XS_PATHS_H

/* Refuses an output that is the same file as the input ("-" is standard input), by any name. */
int check_output_differs(const char *output, const char *input);

/* Refuses what cannot become a regular file: "-", a folder, a device, a path in no folder. */
int check_output_path(const char *output);

/* Also refuses a name that promises another format, as an input's does after a forgotten output. */
int check_hdf5_output(const char *output);

/* The folder that holds a path, for free. NULL: out of memory. */
char *folder_of(const char *path);

#endif
