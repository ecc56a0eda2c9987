#include "euler/base/map.h"

#include "euler/base/alloc.h"

#include <string.h>

static const uint64_t VACANT = UINT64_MAX;

static wg_map_entry *probe(const wg_map *map, uint64_t key) {
    size_t mask = map->capacity - 1, at = wg_mix(key) & mask;
    while (map->entries[at].key != key && map->entries[at].key != VACANT)
        at = (at + 1) & mask;
    return &map->entries[at];
}

static void grow(wg_map *map) {
    wg_map old = *map;
    map->capacity = old.capacity ? 4 * old.capacity : 16;
    map->entries = WG_NEW(wg_map_entry, map->capacity);
    memset(map->entries, 0xff, map->capacity * sizeof(wg_map_entry));
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key != VACANT)
            *probe(map, old.entries[i].key) = old.entries[i];
    free(old.entries);
}

wg_map_entry *wg_map_enter(wg_map *map, uint64_t key) {
    if (2 * map->count >= map->capacity)
        grow(map);
    wg_map_entry *entry = probe(map, key);
    if (entry->key == VACANT) {
        *entry = (wg_map_entry){.key = key};
        map->count++;
    }
    return entry;
}

const wg_map_entry *wg_map_find(const wg_map *map, uint64_t key) {
    const wg_map_entry *entry = map->count ? probe(map, key) : NULL;
    return entry && entry->key == key ? entry : NULL;
}

void wg_map_clear(wg_map *map) {
    free(map->entries);
    *map = (wg_map){0};
}
