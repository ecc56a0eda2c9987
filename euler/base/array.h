/* Growable arrays. `WG_ARRAY(int) a = {0};` is empty; release one with free(a.at). */
#ifndef WG_ARRAY_H
#define WG_ARRAY_H

#include "euler/base/alloc.h"

#include <stdint.h>
#include <string.h>

#define WG_ARRAY(type)                                                                                       \
    struct {                                                                                                 \
        type *at;                                                                                            \
        size_t count, capacity;                                                                              \
    }

#define WG_RESERVE(array, wanted)                                                                            \
    do {                                                                                                     \
        size_t wg_wanted = (wanted);                                                                         \
        if (__builtin_expect(wg_wanted > (array).capacity, 0)) {                                             \
            size_t wg_doubled = 2 * (array).capacity + 8;                                                    \
            (array).capacity = wg_wanted > wg_doubled ? wg_wanted : wg_doubled;                              \
            (array).at = wg_resize((array).at, (array).capacity, sizeof(__typeof__(*(array).at)));           \
        }                                                                                                    \
    } while (0)

/* The value is evaluated first, so it may read the array. */
#define WG_PUSH(array, ...)                                                                                  \
    do {                                                                                                     \
        __typeof__(*(array).at) wg_pushed = (__VA_ARGS__);                                                   \
        WG_RESERVE(array, (array).count + 1);                                                                \
        (array).at[(array).count++] = wg_pushed;                                                             \
    } while (0)

/* Lengthens the array, if it is shorter, with zeroed items. */
#define WG_EXTEND_ZEROED(array, wanted)                                                                      \
    do {                                                                                                     \
        size_t wg_length = (wanted);                                                                         \
        if (wg_length > (array).count) {                                                                     \
            WG_RESERVE(array, wg_length);                                                                    \
            memset((array).at + (array).count, 0, (wg_length - (array).count) * sizeof(*(array).at));        \
            (array).count = wg_length;                                                                       \
        }                                                                                                    \
    } while (0)

#define WG_APPEND(array, items, item_count)                                                                  \
    do {                                                                                                     \
        size_t wg_added = (item_count);                                                                      \
        if (wg_added) {                                                                                      \
            WG_RESERVE(array, (array).count + wg_added);                                                     \
            memcpy((array).at + (array).count, items, wg_added * sizeof(*(array).at));                       \
            (array).count += wg_added;                                                                       \
        }                                                                                                    \
    } while (0)

#define WG_COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof((fixed_array)[0]))

/* An index into one of the kernel's arrays. */
typedef uint32_t wg_id;
#define WG_NONE UINT32_MAX

typedef WG_ARRAY(wg_id) wg_ids;

/* A table of so many, all WG_NONE. The caller frees it. */
static inline wg_id *wg_no_ids(size_t count) {
    return memset(WG_NEW(wg_id, count), 0xFF, count * sizeof(wg_id));
}

#endif
