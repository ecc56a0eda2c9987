/* Ordering things along a Morton curve. An entry is a key in its upper half, over an item's index. */
#ifndef WG_MORTON_H
#define WG_MORTON_H

#include "euler/spatial/box.h"

enum { WG_MORTON_BITS = 10 }; /* for each axis */

/* Puts two zero bits after each of the low ten. */
static inline uint32_t wg_morton_spread(uint32_t x) {
    x = (x | x << 16) & 0x030000ffu;
    x = (x | x << 8) & 0x0300f00fu;
    x = (x | x << 4) & 0x030c30c3u;
    return (x | x << 2) & 0x09249249u;
}

static inline uint64_t wg_morton_entry(const uint32_t cell[3], wg_id item) {
    uint64_t key =
        wg_morton_spread(cell[0]) << 2 | wg_morton_spread(cell[1]) << 1 | wg_morton_spread(cell[2]);
    return key << 32 | item;
}

/* By their keys; those with one key keep their order if their indices rise. */
void wg_morton_sort(uint64_t *entries, size_t count);
/* Gives the entries keys from their boxes' centres, and sorts them. False if the centres are all alike. */
bool wg_morton_order(uint64_t *entries, size_t count, const wg_box *boxes);
/* Where the highest bit in which sorted keys differ changes; the middle if they do not differ. */
size_t wg_morton_split(const uint64_t *entries, size_t count);

#endif
