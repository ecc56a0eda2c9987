/* Memory that lasts for one run of the generator, and is released all at once. */
#ifndef CPG_ARENA_H
#define CPG_ARENA_H

#include <stddef.h>

typedef struct {
    struct cpg_block *blocks;
} cpg_arena;

/* Zeroed. Lack of memory ends the program. */
void *cpg_alloc(cpg_arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
/* A larger copy of `count` items, with room for `capacity`. */
void *cpg_grow(cpg_arena *arena, const void *items, size_t count, size_t capacity, size_t size)
    __attribute__((returns_nonnull));
void cpg_arena_free(cpg_arena *arena);

#define CPG_NEW(arena, type) ((type *)cpg_alloc((arena), 1, sizeof(type)))
#define CPG_COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof((fixed_array)[0]))

#define CPG_LIST(type)                                                                                       \
    struct {                                                                                                 \
        type *at;                                                                                            \
        size_t count, capacity;                                                                              \
    }

#define CPG_PUSH(arena, list, ...)                                                                           \
    do {                                                                                                     \
        __typeof__(*(list).at) pushed = (__VA_ARGS__);                                                       \
        if ((list).count == (list).capacity) {                                                               \
            (list).capacity = 2 * (list).capacity + 2;                                                       \
            (list).at =                                                                                      \
                cpg_grow((arena), (list).at, (list).count, (list).capacity, sizeof(__typeof__(pushed)));     \
        }                                                                                                    \
        (list).at[(list).count++] = pushed;                                                                  \
    } while (0)

#endif
