/* Making, copying and freeing a store. */
#include "euler/store/edit.h"

typedef struct {
    wg_store store;
    struct wg_store_internal internal;
} whole_store;

wg_store *wg_store_new(uint32_t facts) {
    whole_store *whole = WG_NEW_ZEROED(whole_store, 1);
    whole->store.internal = &whole->internal;
    whole->store.state = (wg_store_state){.free_vertex = WG_NONE,
                                          .free_edge = WG_NONE,
                                          .free_loop = WG_NONE,
                                          .free_face = WG_NONE,
                                          .shell_count = WG_NONE,
                                          .facts = facts};
    return &whole->store;
}

wg_store *wg_store_copy_records(const wg_store *store) {
    wg_store *copy = wg_store_new(0);
    for (wg_record_kind kind = 0; kind < WG_RECORD_KINDS; kind++)
        wg_store_copy_array(copy, store, kind);
    copy->state = store->state;
    return copy;
}

wg_store *wg_store_take_records(wg_store *store) {
    wg_store *heir = wg_store_new(0);
    struct wg_store_internal *internal = heir->internal;
    memcpy(internal->capacity, store->internal->capacity, sizeof internal->capacity);
    *heir = *store;
    heir->internal = internal;
    *store = (wg_store){.internal = store->internal};
    return heir;
}

wg_store *wg_store_copy(const wg_store *store) {
    wg_store *copy = wg_store_copy_records(store);
    wg_store_hold_pools_of(copy, store);
    return copy;
}

void wg_store_free(wg_store *store) {
    if (!store)
        return;
    for (wg_cache_place place = 0; place < WG_CACHE_PLACES; place++)
        wg_store_add_cache(store, place, NULL);
    for (size_t i = 0; i < store->internal->pools.count; i++)
        wg_pool_release(store->internal->pools.at[i]);
    free(store->internal->pools.at);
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
