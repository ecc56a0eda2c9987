/* A hash map from 64-bit keys to 64-bit values. `{0}` is empty. The key UINT64_MAX is reserved. */
#ifndef WG_MAP_H
#define WG_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t key;
    union {
        uint64_t number;
        const void *pointer;
    };
} wg_map_entry;

typedef struct {
    wg_map_entry *entries;
    size_t count, capacity;
} wg_map;

/* Spreads every bit over the whole word. */
static inline uint64_t wg_mix(uint64_t x) {
    x = (x ^ (x >> 32)) * 0xd6e8feb86659fd93u;
    x = (x ^ (x >> 32)) * 0xd6e8feb86659fd93u;
    return x ^ (x >> 32);
}

/* The key's entry, made with a zero value if it was absent. It lasts until the next call. */
wg_map_entry *wg_map_enter(wg_map *map, uint64_t key);
const wg_map_entry *wg_map_find(const wg_map *map, uint64_t key); /* or NULL */
void wg_map_clear(wg_map *map);                                   /* frees its memory */

#define WG_MAP __attribute__((cleanup(wg_map_clear))) wg_map

#endif
