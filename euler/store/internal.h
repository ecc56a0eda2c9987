/* The parts of a store that only this folder sees. */
#ifndef WG_STORE_INTERNAL_H
#define WG_STORE_INTERNAL_H

#include "euler/base/assert.h"
#include "euler/store/journal.h"

struct wg_store_internal {
    wg_id capacity[WG_RECORD_KINDS];
    unsigned observed_kinds; /* bit k: the journal or a cache hears of kind k */
    bool shared;             /* among threads: see cache.h */
    unsigned colour_surveys; /* see wg_store_colour */
    wg_store_journal *journal;
    size_t chained_bytes; /* about what its past versions keep, for as long as the oldest lives */
    wg_cache *caches[WG_CACHE_PLACES];
    WG_ARRAY(wg_pool *) pools; /* all that its points and planes refer to, in any version */
    size_t distinct_pools;
    wg_pool *own_pool;
    const struct wg_surface *last_painted; /* in that pool, for the next face to share */
};

static inline size_t wg_record_size(wg_record_kind kind) {
    static const size_t sizes[] = {sizeof(wg_vertex), sizeof(wg_half), sizeof(wg_loop), sizeof(wg_face)};
    return sizes[kind];
}

static inline void *wg_record_at(const wg_store *store, wg_record_kind kind, wg_id slot) {
    char *array = kind == WG_VERTEX_RECORD ? (char *)store->vertices
                  : kind == WG_HALF_RECORD ? (char *)store->halves
                  : kind == WG_LOOP_RECORD ? (char *)store->loops
                                           : (char *)store->faces;
    return slot ? array + slot * wg_record_size(kind) : array; /* an empty array is NULL */
}

static inline wg_id wg_record_slots(const wg_store_state *state, wg_record_kind kind) {
    return kind == WG_VERTEX_RECORD ? state->vertex_slots
           : kind == WG_HALF_RECORD ? 2 * state->edge_slots
           : kind == WG_LOOP_RECORD ? state->loop_slots
                                    : state->face_slots;
}

void wg_store_copy_array(wg_store *empty, const wg_store *store, wg_record_kind kind);
/* A copy that holds none of the pools. */
wg_store *wg_store_copy_records(const wg_store *store);
/* The same, which leaves the store with nothing but its pools and caches, to be freed. */
wg_store *wg_store_take_records(wg_store *store);
void wg_store_make_room(wg_store *store, wg_record_kind kind, size_t slots);

/* Tells the journal and the caches that a record is about to change. */
void wg_store_note(wg_store *store, wg_record_kind kind, wg_id slot);
void wg_store_tell_caches(wg_store *store, wg_record_kind kind, wg_id first, wg_id end);
void wg_store_tell_appended(wg_store *store, const wg_store *other, const wg_store_state *before);
void wg_store_record_into(wg_store *store, wg_store_journal *journal); /* NULL stops it */

#endif
