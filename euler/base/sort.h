/* A stable merge sort whose comparison is compiled in. */
#ifndef WG_SORT_H
#define WG_SORT_H

#include "euler/base/alloc.h"

#include <string.h>

/*
 * Defines `static void name(type *items, size_t count, context_type context)`.
 * `before(context, const type *a, const type *b)` is true if a must come before b.
 * NOLINTBEGIN(bugprone-macro-parentheses)
 */
#define WG_DEFINE_SORT(name, type, context_type, before)                                                     \
    static inline void name##_short(type *items, size_t count, context_type context) {                       \
        for (size_t i = 1; i < count; i++) {                                                                 \
            type moving = items[i];                                                                          \
            size_t j = i;                                                                                    \
            for (; j > 0 && before(context, &moving, &items[j - 1]); j--)                                    \
                items[j] = items[j - 1];                                                                     \
            items[j] = moving;                                                                               \
        }                                                                                                    \
    }                                                                                                        \
    static void name##_long(type *items, size_t count, type *spare, context_type context) {                  \
        if (count <= 12) {                                                                                   \
            name##_short(items, count, context);                                                             \
            return;                                                                                          \
        }                                                                                                    \
        size_t half = count / 2, left = 0, right = half, out = 0;                                            \
        name##_long(items, half, spare, context);                                                            \
        name##_long(items + half, count - half, spare, context);                                             \
        if (!before(context, &items[half], &items[half - 1]))                                                \
            return;                                                                                          \
        memcpy(spare, items, half * sizeof(type));                                                           \
        while (left < half && right < count)                                                                 \
            items[out++] = before(context, &items[right], &spare[left]) ? items[right++] : spare[left++];    \
        memcpy(items + out, spare + left, (half - left) * sizeof(type));                                     \
    }                                                                                                        \
    static inline void name(type *items, size_t count, context_type context) {                               \
        if (count <= 12) {                                                                                   \
            name##_short(items, count, context);                                                             \
            return;                                                                                          \
        }                                                                                                    \
        type *spare = WG_NEW(type, count / 2);                                                               \
        name##_long(items, count, spare, context);                                                           \
        free(spare);                                                                                         \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
