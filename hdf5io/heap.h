/* Checks HDF5's global heaps, which hold text of variable length. They have no checksum, and HDF5
 * believes what they say, so that a damaged one crashes or hangs it.
 * The layout is that of the HDF5 File Format Specification, III.E and IV.B. */
#ifndef HDF5IO_HEAP_H
#define HDF5IO_HEAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Each gives false with errno ENOMEM if it could not tell. */

/* The size that these bytes claim, if they begin a heap, and at least 1; else 0. */
uint64_t heap_size(const void *bytes, size_t size);
/* Whether the heap at the offset is sound. */
bool heap_is_sound(int descriptor, uint64_t offset);
/* Whether the count references to text at the offset all match objects of sound heaps. Adds
 * their lengths to *bytes. */
bool heap_has_texts(int descriptor, uint64_t offset, size_t count, uint64_t *bytes);

/* A little-endian number of up to 8 bytes. */
uint64_t little_endian(const unsigned char *bytes, int size);

#endif
