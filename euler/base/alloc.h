/* Memory. As in GMP, an allocation either succeeds or ends in wg_out_of_memory. */
#ifndef WG_ALLOC_H
#define WG_ALLOC_H

#include <stddef.h>
#include <stdlib.h>

/* The library's weak definition aborts. A host defines its own, to report and leave cleanly. */
_Noreturn void wg_out_of_memory(size_t bytes);

/* Told of each large block before it is filled. The library's weak definition does nothing. */
void wg_large_allocation(void *memory, size_t bytes);

/* Release each of these with free. A count of zero is allowed. */
void *wg_alloc(size_t count, size_t size) __attribute__((malloc, returns_nonnull));
void *wg_alloc_zeroed(size_t count, size_t size) __attribute__((malloc, returns_nonnull));
void *wg_alloc_copy(const void *items, size_t count, size_t size) __attribute__((malloc, returns_nonnull));
void *wg_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
char *wg_copy_text(const char *text) __attribute__((malloc, returns_nonnull));

#define WG_NEW(type, count) ((type *)wg_alloc((count), sizeof(type)))
#define WG_NEW_ZEROED(type, count) ((type *)wg_alloc_zeroed((count), sizeof(type)))

void wg_free_each(void *const *blocks, size_t count);
#define WG_FREE_EACH(...)                                                                                    \
    wg_free_each((void *[]){__VA_ARGS__}, sizeof((void *[]){__VA_ARGS__}) / sizeof(void *))

static inline void wg_free_at(void *variable) {
    free(*(void **)variable);
}

/* `WG_FREED int *p = ...` frees p when it leaves scope. */
#define WG_FREED __attribute__((cleanup(wg_free_at)))

#endif
