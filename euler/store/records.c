/* The four arrays of records. */
#include "euler/store/edit.h"

enum { LONG_ARRAY = 1 << 14 };

/* Threads share a long copy, and with it the cost of fresh pages. */
static void copy_bytes(char *to, const char *from, size_t bytes) {
    enum { PIECE = 1 << 21 };
    if (bytes < 2 * (size_t)PIECE) {
        if (bytes)
            memcpy(to, from, bytes);
        return;
    }
#pragma omp parallel for
    for (size_t at = 0; at < bytes; at += PIECE)
        memcpy(to + at, from + at, bytes - at < PIECE ? bytes - at : PIECE);
}

/* Up to this size realloc copies a block, on one thread. Past it, it moves the pages instead. */
static void *grown(void *array, size_t used_bytes, size_t old_bytes, size_t bytes) {
    if (used_bytes < (size_t)4 << 20 || old_bytes >= (size_t)32 << 20)
        return wg_resize(array, bytes, 1);
    char *larger = wg_alloc(bytes, 1);
    copy_bytes(larger, array, used_bytes);
    free(array);
    return larger;
}

void wg_store_make_room(wg_store *store, wg_record_kind kind, size_t slots) {
    size_t capacity = store->internal->capacity[kind], size = wg_record_size(kind),
           old_bytes = capacity * size;
    if (slots <= capacity)
        return;
    if (slots >= WG_DEAD / 2)
        wg_out_of_memory(slots * wg_record_size(kind));
    /* Pages that are never touched cost nothing, so a long array has room to grow without moving. */
    capacity += capacity / 2 + (capacity ? 8 : 0);
    /* They do count against a limit on memory, so a huge one starts with less. */
    size_t spare = old_bytes == 0 && slots > (1 << 20) ? slots / 8 : slots;
    capacity = slots > LONG_ARRAY ? slots + spare : capacity > slots ? capacity : slots;
    store->internal->capacity[kind] = (wg_id)capacity;
    void *array = grown(wg_record_at(store, kind, 0), wg_record_slots(&store->state, kind) * size, old_bytes,
                        capacity * size);
    if (kind == WG_VERTEX_RECORD)
        store->vertices = array;
    else if (kind == WG_HALF_RECORD)
        store->halves = array;
    else if (kind == WG_LOOP_RECORD)
        store->loops = array;
    else
        store->faces = array;
}

void wg_store_copy_array(wg_store *empty, const wg_store *store, wg_record_kind kind) {
    size_t slots = wg_record_slots(&store->state, kind);
    wg_store_make_room(empty, kind, slots);
    copy_bytes(wg_record_at(empty, kind, 0), wg_record_at(store, kind, 0), slots * wg_record_size(kind));
}

void wg_store_reserve(wg_store *store, size_t vertices, size_t edges, size_t loops, size_t faces) {
    size_t more[] = {vertices, 2 * edges, loops, faces};
    for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
        wg_store_make_room(store, kind, wg_record_slots(&store->state, kind) + more[kind]);
}
