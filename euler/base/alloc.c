#include "euler/base/alloc.h"

#include "euler/base/trim.h"

#include <stdint.h>
#include <string.h>

enum { LARGE = 96 << 10 };

__attribute__((weak)) _Noreturn void wg_out_of_memory(size_t bytes) {
    (void)bytes;
    abort();
}

__attribute__((weak)) void wg_large_allocation(void *memory, size_t bytes) {
    (void)memory;
    (void)bytes;
}

__attribute__((weak)) void wg_much_was_freed(size_t bytes) {
    (void)bytes;
}

static size_t bytes_for(size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes))
        wg_out_of_memory(SIZE_MAX);
    return bytes ? bytes : 1;
}

static void *checked(void *memory, size_t bytes) {
    if (!memory)
        wg_out_of_memory(bytes);
    if (bytes >= LARGE)
        wg_large_allocation(memory, bytes);
    return memory;
}

void *wg_alloc(size_t count, size_t size) {
    size_t bytes = bytes_for(count, size);
    return checked(malloc(bytes), bytes);
}

void *wg_alloc_zeroed(size_t count, size_t size) {
    size_t bytes = bytes_for(count, size);
    return checked(calloc(bytes, 1), bytes);
}

void *wg_alloc_copy(const void *items, size_t count, size_t size) {
    void *copy = wg_alloc(count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

void *wg_resize(void *items, size_t count, size_t size) {
    size_t bytes = bytes_for(count, size);
    return checked(realloc(items, bytes), bytes);
}

char *wg_copy_text(const char *text) {
    return wg_alloc_copy(text, strlen(text) + 1, 1);
}

void wg_free_each(void *const *blocks, size_t count) {
    for (size_t i = 0; i < count; i++)
        free(blocks[i]);
}
