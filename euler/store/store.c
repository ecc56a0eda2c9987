#include "euler/base/sort.h"
#include "euler/store/edit.h"

enum { LONG_ARRAY = 1 << 14 };

typedef struct {
    wg_store store;
    struct wg_store_private private;
} whole_store;

size_t wg_record_size(wg_record_kind kind) {
    static const size_t sizes[] = {sizeof(wg_vertex), sizeof(wg_half), sizeof(wg_loop), sizeof(wg_face)};
    return sizes[kind];
}

void *wg_record_at(const wg_store *store, wg_record_kind kind, wg_id slot) {
    char *arrays[] = {(char *)store->vertices, (char *)store->halves, (char *)store->loops,
                      (char *)store->faces};
    return slot ? arrays[kind] + slot * wg_record_size(kind) : arrays[kind];
}

wg_id wg_record_slots(const wg_store_state *state, wg_record_kind kind) {
    wg_id slots[] = {state->vertex_slots, 2 * state->edge_slots, state->loop_slots, state->face_slots};
    return slots[kind];
}

void wg_store_make_room(wg_store *store, wg_record_kind kind, size_t slots) {
    size_t capacity = store->private->capacity[kind];
    if (slots <= capacity)
        return;
    if (slots >= WG_DEAD / 2)
        wg_out_of_memory(slots * wg_record_size(kind));
    /* Pages that are never touched cost nothing, so a long array has room to grow without moving. */
    capacity += capacity / 2 + (capacity ? 8 : 0);
    capacity = slots > LONG_ARRAY ? 2 * slots : capacity > slots ? capacity : slots;
    store->private->capacity[kind] = (wg_id)capacity;
    void *array = wg_resize(wg_record_at(store, kind, 0), capacity, wg_record_size(kind));
    if (kind == WG_VERTEX_RECORD)
        store->vertices = array;
    else if (kind == WG_HALF_RECORD)
        store->halves = array;
    else if (kind == WG_LOOP_RECORD)
        store->loops = array;
    else
        store->faces = array;
}

void wg_store_reserve(wg_store *store, size_t vertices, size_t edges, size_t loops, size_t faces) {
    size_t more[] = {vertices, 2 * edges, loops, faces};
    for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
        wg_store_make_room(store, kind, wg_record_slots(&store->state, kind) + more[kind]);
}

wg_store *wg_store_new(uint32_t facts) {
    whole_store *whole = WG_NEW_ZEROED(whole_store, 1);
    whole->store.private = &whole->private;
    whole->store.state = (wg_store_state){.free_vertex = WG_NONE,
                                          .free_edge = WG_NONE,
                                          .free_loop = WG_NONE,
                                          .free_face = WG_NONE,
                                          .shell_count = WG_NONE,
                                          .facts = facts};
    return &whole->store;
}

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

wg_store *wg_store_copy_records(const wg_store *store) {
    wg_store *copy = wg_store_new(0);
    copy->state = store->state;
    for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++) {
        size_t slots = wg_record_slots(&store->state, kind);
        wg_store_make_room(copy, kind, slots);
        copy_bytes(wg_record_at(copy, kind, 0), wg_record_at(store, kind, 0), slots * wg_record_size(kind));
    }
    return copy;
}

wg_store *wg_store_copy(const wg_store *store) {
    wg_store *copy = wg_store_copy_records(store);
    wg_store_hold_pools_of(copy, store);
    return copy;
}

void wg_store_free(wg_store *store) {
    if (!store)
        return;
    for (wg_watch_place place = 0; place < WG_WATCH_PLACES; place++)
        wg_store_watch(store, place, NULL);
    for (size_t i = 0; i < store->private->pools.count; i++)
        wg_pool_release(store->private->pools.at[i]);
    free(store->private->pools.at);
    for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
        free(wg_record_at(store, kind, 0));
    free(store);
}

size_t wg_store_bytes(const wg_store *store) {
    size_t bytes = sizeof(whole_store);
    for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
        bytes += wg_record_slots(&store->state, kind) * wg_record_size(kind);
    return bytes + store->state.face_count * (store->state.facts & WG_HAS_PLANES ? sizeof(wg_plane) : 0);
}

typedef wg_pool *pool_reference;
#define BY_ADDRESS(context, a, b) ((void)(context), (uintptr_t) * (a) < (uintptr_t) * (b))
WG_DEFINE_SORT(sort_pools, pool_reference, int, BY_ADDRESS)

static void drop_repeated_pools(struct wg_store_private *private) {
    wg_pool **pools = private->pools.at;
    sort_pools(pools, private->pools.count, 0);
    size_t kept = 0;
    for (size_t i = 0; i < private->pools.count; i++) {
        if (kept && pools[kept - 1] == pools[i])
            wg_pool_release(pools[i]);
        else
            pools[kept++] = pools[i];
    }
    private->pools.count = private->distinct_pools = kept;
}

void wg_store_hold(wg_store *store, wg_pool *pool) {
    struct wg_store_private *private = store->private;
    if (private->pools.count > 4 * private->distinct_pools + 256)
        drop_repeated_pools(private);
    WG_PUSH(private->pools, wg_pool_retain(pool));
}

void wg_store_hold_pools_of(wg_store *store, const wg_store *other) {
    for (size_t i = 0; store != other && i < other->private->pools.count; i++)
        wg_store_hold(store, other->private->pools.at[i]);
}

wg_pool *wg_store_pool(wg_store *store) {
    if (!store->private->own_pool) {
        store->private->own_pool = wg_pool_new();
        WG_PUSH(store->private->pools, store->private->own_pool);
    }
    return store->private->own_pool;
}

wg_point wg_store_point(wg_store *store, const wg_vector *position) {
    return wg_point_from_vector(wg_store_pool(store), position);
}
