#include "euler/spatial/morton.h"

#include "euler/base/xyz.h"

enum { FEW = 48, MANY = 2000, MOST_VALUES = 1 << WG_MORTON_BITS };

static void sort_few(uint64_t *entries, size_t count) {
    for (size_t i = 1; i < count; i++) {
        uint64_t moving = entries[i];
        size_t j = i;
        for (; j > 0 && moving < entries[j - 1]; j--)
            entries[j] = entries[j - 1];
        entries[j] = moving;
    }
}

/* A radix sort, from the lowest digit up. */
static inline __attribute__((always_inline)) void sort_by_digits(uint64_t *entries, size_t count, int digits,
                                                                 int bits) {
    WG_FREED uint64_t *spare = WG_NEW(uint64_t, count);
    uint64_t *from = entries, *to = spare;
    uint32_t values = 1u << bits, starts[3 * MOST_VALUES];
    memset(starts, 0, digits * values * sizeof *starts);
    for (size_t i = 0; i < count; i++)
#pragma GCC unroll 4
        for (int digit = 0; digit < digits; digit++)
            starts[digit * values + (entries[i] >> (32 + bits * digit) & (values - 1))]++;
    for (int digit = 0; digit < digits; digit++) {
        uint32_t *next = starts + digit * values;
        for (uint32_t value = 0, start = 0; value < values; value++) {
            uint32_t size = next[value];
            next[value] = start;
            start += size;
        }
        for (size_t i = 0; i < count; i++)
            to[next[from[i] >> (32 + bits * digit) & (values - 1)]++] = from[i];
        uint64_t *swapped = from;
        from = to;
        to = swapped;
    }
    if (from != entries)
        memcpy(entries, from, count * sizeof *entries);
}

void wg_morton_sort(uint64_t *entries, size_t count) {
    if (count <= FEW)
        sort_few(entries, count);
    else if (count < MANY)
        sort_by_digits(entries, count, 4, 8);
    else
        sort_by_digits(entries, count, 3, WG_MORTON_BITS);
}

bool wg_morton_order(uint64_t *entries, size_t count, const wg_box *boxes) {
    float lo[3] = {INFINITY, INFINITY, INFINITY}, hi[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        const wg_box *box = &boxes[(uint32_t)entries[i]];
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            float centre = wg_box_centre(box, k);
            lo[k] = centre < lo[k] ? centre : lo[k];
            hi[k] = centre > hi[k] ? centre : hi[k];
        }
    }
    double extent = 0;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++)
        extent = wg_most(extent, (double)hi[k] - lo[k]);
    if (extent == 0)
        return false;
    double scale = (MOST_VALUES - 1) / extent;
    for (size_t i = 0; i < count; i++) {
        uint32_t id = (uint32_t)entries[i], cell[3];
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++)
            cell[k] = (uint32_t)(((double)wg_box_centre(&boxes[id], k) - lo[k]) * scale);
        entries[i] = wg_morton_entry(cell, id);
    }
    wg_morton_sort(entries, count);
    return true;
}

size_t wg_morton_split(const uint64_t *entries, size_t count) {
    uint64_t differing = (entries[0] ^ entries[count - 1]) >> 32;
    if (!differing)
        return count / 2;
    uint64_t bit = (uint64_t)1 << (32 + 63 - __builtin_clzll(differing));
    size_t low = 0;
    for (size_t left = count - 1; left > 1; left -= left / 2)
        low += entries[low + left / 2] & bit ? 0 : left / 2;
    return low + 1;
}
