/* Checks HDF5's global heaps before HDF5 believes them. */
#include "heap.h"

#include "disk.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define HEAP_SIGNATURE "GCOL\1"
enum { HEADER_BYTES = 16, REFERENCE_BYTES = 16, LEAST_HEAP_BYTES = 4096, ALIGNMENT = 8 };

typedef struct {
    uint64_t index, size; /* an index of 0 matches any heap */
} heap_object;

uint64_t little_endian(const unsigned char *bytes, int size) {
    uint64_t number = 0;
    while (size-- > 0)
        number = number << 8 | bytes[size];
    return number;
}

/* Objects follow one another with rising indices, and object 0 is all the space that is left. */
static bool walk(const unsigned char *heap, uint64_t size, heap_object wanted) {
    bool found = wanted.index == 0;
    for (uint64_t at = HEADER_BYTES, last = 0; at + HEADER_BYTES <= size;) {
        heap_object object = {little_endian(heap + at, 2), little_endian(heap + at + 8, 8)};
        if (object.index == 0)
            return found && object.size == size - at;
        if (object.index <= last || object.size > size - at - HEADER_BYTES)
            return false;
        found = found || (object.index == wanted.index && object.size == wanted.size);
        last = object.index;
        at += HEADER_BYTES + (object.size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    }
    return found;
}

static bool heap_has(int descriptor, uint64_t offset, heap_object wanted) {
    unsigned char header[HEADER_BYTES];
    struct stat file;
    errno = 0;
    if (fstat(descriptor, &file) != 0 || !disk_read(descriptor, header, sizeof header, offset))
        return false;
    uint64_t size = heap_size(header, sizeof header);
    if (size < LEAST_HEAP_BYTES || size > (uint64_t)file.st_size - offset)
        return false;
    unsigned char *heap = malloc(size);
    bool found = heap && disk_read(descriptor, heap, size, offset) && walk(heap, size, wanted);
    free(heap);
    return found;
}

uint64_t heap_size(const void *bytes, size_t size) {
    if (size < HEADER_BYTES || memcmp(bytes, HEAP_SIGNATURE, strlen(HEAP_SIGNATURE)) != 0)
        return 0;
    uint64_t claimed = little_endian((const unsigned char *)bytes + 8, 8);
    return claimed ? claimed : 1;
}

bool heap_is_sound(int descriptor, uint64_t offset) {
    return heap_has(descriptor, offset, (heap_object){0});
}

bool heap_has_texts(int descriptor, uint64_t offset, size_t count, uint64_t *bytes) {
    for (size_t i = 0; i < count; i++) {
        unsigned char reference[REFERENCE_BYTES];
        errno = 0;
        if (!disk_read(descriptor, reference, sizeof reference, offset + i * sizeof reference))
            return false;
        heap_object text = {little_endian(reference + 12, 4), little_endian(reference, 4)};
        uint64_t heap = little_endian(reference + 4, 8);
        bool is_null = heap == 0 && text.index == 0 && text.size == 0;
        if (!is_null && (text.index == 0 || !heap_has(descriptor, heap, text)))
            return false;
        *bytes += text.size;
    }
    return true;
}
